/** What needs no cluster. `cluster.slurm.ts` runs on a real one. */
import { execFileSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { shellLine } from '../../src/main/shellLine.ts';
import { BatchFolder } from '../../src/main/slurm/BatchFolder.ts';
import { listRanges } from '../../src/main/slurm/jobArray.ts';
import { statusesGiven } from '../../src/main/slurm/shardStatus.ts';
import { parseQueue } from '../../src/main/slurm/slurmCommands.ts';
import { runPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';

test('a shell reads back the very words that were quoted', async () => {
  const word = fc.string({ unit: fc.constantFrom(...'aé \n\t\'"\\$`;&|<>*?~#%(){}[]!=-') });
  const cwd = scratchFolder();
  await fc.assert(
    fc.property(fc.array(word, { minLength: 1 }), (words) => {
      const printed = execFileSync('sh', ['-c', `printf '%s\\0' ${shellLine(words)}`], { cwd, encoding: 'utf8' });
      expect(printed.split('\0').slice(0, -1)).toEqual(words);
    }),
    { numRuns: 40 },
  );
});

test("shards are listed in Slurm's notation", () => {
  expect(listRanges([1, 2, 3, 7, 9, 10])).toBe('1-3,7,9-10');
});

test("a shard's state follows its latest job, and outlasts the controller's memory", async () => {
  const folder = new BatchFolder(scratchFolder());
  const submissions = [
    { jobId: '7', shards: [1, 2, 3, 4, 5, 6, 8] },
    { jobId: '8', shards: [2] },
  ];
  await folder.writeRecord('7', 1, { finished: 1, report: { results: [], failures: [] } });
  await folder.writeRecord('7', 2, { finished: 1, report: { results: [], failures: [{ input: 'a', error: 'b' }] } });
  await folder.writeRecord('7', 3, { finished: 1 });
  // Job 9 was submitted by a command that died before it could note that.
  const queue = parseQueue(
    '7|2|FAILED|x\n8|2|PENDING|Priority\n7|3|TIMEOUT|x\n7|5|SUSPENDED|None\n9|6|RUNNING|None\n7|8|COMPLETED|None',
  );
  const statuses = statusesGiven(queue, folder, { shardCount: 8, submissions, places: Array(10).fill({}) });
  expect(statuses.map(({ state, jobId, recordings, reason }) => [state, jobId, recordings, reason])).toEqual([
    ['done', '7', 2, null],
    ['pending', '8', 2, 'Priority'],
    ['failed', '7', 1, expect.stringContaining('ran out of time')],
    ['failed', '7', 1, 'it was cancelled, or could not start'],
    ['running', '7', 1, null],
    ['running', '9', 1, null],
    ['failed', null, 1, 'it was never submitted'],
    ['done', '7', 1, null],
  ]);
});

test('without Slurm, a dry run shows the call for a GPU that is not here, and a submission says what is missing', async () => {
  const cwd = scratchFolder();
  for (const name of ['a.edf', 'b.edf']) writeFileSync(join(cwd, name), '');
  const call = ['slurm', 'submit', '.', '--out', 'out', '--method', 'unet', '--device', 'cuda', '--gpus', '2'];
  const options = { cwd, env: { ...process.env, PATH: cwd } };
  const { sbatch } = JSON.parse((await runPinard([...call, '--at-once', '1', '--dry-run', '--json'], options)).stdout);
  expect(sbatch).toEqual(expect.arrayContaining(['--gres=gpu:2', '--array=1-2%1']));
  expect(await runPinard(call, options)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('not on the PATH'),
  });
  expect(readdirSync(cwd)).toEqual(['a.edf', 'b.edf']);
});
