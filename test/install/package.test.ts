import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../scripts/project.js';

const read = (...path) => readFileSync(join(ROOT, ...path), 'utf8');
const manifest = JSON.parse(read('package.json'));
const lock = JSON.parse(read('package-lock.json'));

test('the dependencies are just the packages that the build loads', () => {
  const loaded = readdirSync(join(ROOT, 'out', 'main'))
    .filter((name) => name.endsWith('.js'))
    .flatMap((name) => [
      ...read('out', 'main', name).matchAll(/(?:^import (?:.* from )?|\bimport\(|\.url\)\()"([@\w][^"]*)"/gm),
    ])
    .map(([, name]) => name)
    .filter((name) => !isBuiltin(name) && name !== 'electron');
  expect([...new Set([...loaded, 'node'])].sort()).toEqual(Object.keys(manifest.dependencies));
});

test("the lock file names no registry, and keeps a git installation from running onnxruntime's download", () => {
  expect(Object.keys(lock.packages).filter((path) => lock.packages[path].resolved)).toEqual([]);
  // npm puts this key back when it updates onnxruntime-node. Delete it again: npm 10 has no other way to skip one script.
  expect(lock.packages['node_modules/onnxruntime-node']).not.toHaveProperty('hasInstallScript');
});
