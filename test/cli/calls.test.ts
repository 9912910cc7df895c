import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';

test.each([
  ['', 2, 'Usage'],
  ['dance', 2, 'unknown command'],
  ['extract a.edf', 2, '--out'],
  ['extract a.edf --out o --shard 3/2', 2, 'from 1 to n'],
  ['extract a.edf --out o --channels 0', 2, 'counted from 1'],
  ['extract a.edf --out o --method guess', 2, 'Choose one of: tracker'],
  ['extract a.edf --out o --set speed=11', 2, 'no setting "speed"'],
  ['extract a.edf --out a.edf', 1, 'a file is in the way'],
  ['slurm status o', 1, 'has no Slurm batch'],
  ['study import-results s .', 1, 'There is no result in'],
  ['study list nowhere', 1, 'nowhere is not a study'],
  ['study import a.edf b.edf', 1, 'a study is a folder'],
  ['serve a.edf', 1, 'a study is a folder'],
])('"pinard %s" exits with %i, says why and writes nothing', async (call, status, message) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'a.edf'), '');
  const result = await runPinard(call.split(' ').filter(Boolean), { cwd, env: { ...process.env, PINARD_HOME: cwd } });
  expect(result).toEqual({ status, stdout: '', stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
  expect(readdirSync(cwd)).toEqual(['a.edf']);
});

test.each(['--help', 'help extract', 'study export --help'])('"pinard %s" shows examples', async (call) => {
  expect(await runPinard(call.split(' '))).toEqual({
    status: 0,
    stdout: expect.stringMatching(/Examples:\n {2}pinard /),
    stderr: '',
  });
});

test('methods lists the default method as JSON', async () => {
  const methods = JSON.parse((await runPinard(['methods', '--json'])).stdout);
  expect(methods).toContainEqual(
    expect.objectContaining({ id: 'tracker', kind: 'extractor', description: expect.any(String) }),
  );
});
