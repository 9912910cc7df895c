import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BINARY_PATH, compileKernels } from '../../scripts/compileKernels.js';
import { packagePath } from '../../src/main/entryPoints.ts';

test('the committed WebAssembly is what its source compiles to', { timeout: 120_000 }, async () => {
  const committed = readFileSync(BINARY_PATH, 'utf8');
  expect(committed === (await compileKernels()), 'Run `npm run build-kernels`.').toBe(true);
});

test('the build has the kernels in the back end, and none in the page, whose policy would refuse them', () => {
  const holdsKernels = (folder) =>
    readdirSync(packagePath(folder))
      .filter((file) => file.endsWith('.js'))
      .some((file) => readFileSync(join(packagePath(folder), file), 'utf8').includes('.dropAbove('));
  expect(['out/main', 'out/renderer/assets'].map(holdsKernels)).toEqual([true, false]);
});
