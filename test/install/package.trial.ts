import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ROOT, tool } from '../../scripts/project.js';
import { scratchFolder } from '../support/scratchFolder.ts';
import { run } from './asUser.ts';
import { useCommandLine } from './useCommandLine.ts';

const TSC = tool('typescript', ['--strict', '--module', 'nodenext'], 'tsc');
const MISUSE = "import { scoreBeats } from 'pinard';\nscoreBeats([1], [2]);\n";

async function installAndUse(source) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'package.json'), '{}');
  await run(folder, 'npm', 'install', '--no-audit', source);
  console.log(
    `Installed with Node ${await run(folder, 'node', '-v')} and npm ${await run(folder, 'npm', '-v')}`.replaceAll(
      '\n',
      '',
    ),
  );
  await useCommandLine(folder, [join(folder, 'node_modules', '.bin', 'pinard')]);

  const [, example] = /```ts\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs', 'typescript.md'), 'utf8'));
  writeFileSync(join(folder, 'example.mts'), example);
  await run(folder, 'node', ...TSC, 'example.mts');
  expect(await run(folder, 'node', 'example.mjs')).toMatch(/^tracker: \d+ beats, F1 (100|9\d).*\ntemplate: .*\nunet: /);
  writeFileSync(join(folder, 'misuse.mts'), MISUSE);
  const refusal = await run(folder, 'node', ...TSC, 'misuse.mts').catch(({ stdout }) => stdout);
  expect(refusal).toContain("parameter of type 'Beats'");
}

test("npm pack's tarball, from a fresh clone, installs and works", async () => {
  const clone = scratchFolder();
  await run(clone, 'git', 'clone', '--quiet', ROOT, '.');
  const name = (await run(clone, 'npm', 'pack', '--silent')).trim();
  await installAndUse(join(clone, name));
});

test('a git URL installs and works', () => installAndUse(`git+${pathToFileURL(ROOT)}`));
