import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, tool } from '../../scripts/project.js';
import { scratchFolder } from '../support/scratchFolder.ts';
import { run } from './asUser.ts';
import { useCommandLine } from './useCommandLine.ts';

test("the files that electron-builder puts in the app for a Linux PC are enough, with Node in Electron's place", async () => {
  const folder = scratchFolder();
  const electron = join(folder, 'empty Electron');
  mkdirSync(join(electron, 'resources'), { recursive: true });
  writeFileSync(join(electron, 'electron'), '');
  const settings = [`-c.electronDist=${electron}`, `-c.directories.output=${folder}`];
  await run(ROOT, process.execPath, ...tool('electron-builder', ['--linux', '--x64', '--dir', ...settings]));

  const app = join(folder, 'linux-unpacked', 'resources', 'app');
  const files = readdirSync(app, { recursive: true });
  expect(files).toEqual(expect.arrayContaining(['out/main/desktop.js', 'out/preload/index.cjs', 'resources/icon.png']));
  expect(files).not.toContain('node_modules/node');
  const binaries = files.filter((file) => file.endsWith('.node')).map((file) => basename(file));
  expect(binaries.sort()).toEqual(['linux-x64.node', 'onnxruntime_binding.node']);
  const { dependencies } = JSON.parse(readFileSync(join(app, 'package.json'), 'utf8'));
  const imports = Object.keys(dependencies)
    .filter((name) => name !== 'node')
    .map((name) => `import '${name}';`);
  await run(app, process.execPath, '--input-type=module', '--eval', imports.join(''));
  await useCommandLine(folder, [process.execPath, join(app, 'out', 'main', 'cli.js')]);
});
