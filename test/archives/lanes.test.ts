import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, expect, test, vi } from 'vitest';
import { runBatch } from '../../src/cli/runBatch.ts';
import { runJobs } from '../../src/cli/runJobs.ts';
import { listGpus } from '../../src/main/jobs/listGpus.ts';
import { planLanes, usableCores } from '../../src/main/jobs/planLanes.ts';
import { scratchFolder } from '../support/scratchFolder.ts';

// No GPU takes part: these tests check which one each process is told to use.
vi.mock('../../src/neural/engines/chooseDevice.ts', () => ({ chooseDevice: async () => ({ device: 'cuda' }) }));

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

test.each([
  ['two to each', 100, {}, 32, ['a', 'b', 'c'], ['a', 'b', 'c', 'a', 'b', 'c']],
  ['no more than the cores', 100, {}, 4, ['a', 'b', 'c'], ['a', 'b', 'c', 'a']],
  ['no more than the recordings', 2, {}, 32, ['a', 'b', 'c'], ['a', 'b']],
  ['as many as asked for', 100, { jobs: 5 }, 2, ['a', 'b'], ['a', 'b', 'a', 'b', 'a']],
  ['two on a GPU that has no name', 100, {}, 32, [], [undefined, undefined]],
])('jobs go round the GPUs: %s', (_, count, wishes, cores, gpus, expected) => {
  expect(planLanes(count, wishes, { cores, gpus }).map(({ gpu }) => gpu)).toEqual(expected);
});

test('jobs and threads share the cores that Slurm grants', () => {
  expect(planLanes(100, {}, { cores: 16 })).toEqual(Array(8).fill({ threadCount: 2 }));
  expect(planLanes(100, { threads: 4 }, { cores: 8 })).toEqual(Array(2).fill({ threadCount: 4 }));
  expect(usableCores({ SLURM_CPUS_PER_TASK: '1' })).toBe(1);
});

test('the GPUs are those that CUDA_VISIBLE_DEVICES allows, else those that nvidia-smi lists', async () => {
  const PATH = scratchFolder();
  expect(await listGpus({ PATH })).toEqual([]);
  writeFileSync(join(PATH, 'nvidia-smi'), '#!/bin/sh\necho GPU-1a\necho GPU-2b\n', { mode: 0o755 });
  expect(await listGpus({ PATH })).toEqual(process.platform === 'win32' ? [] : ['GPU-1a', 'GPU-2b']);
  expect(await listGpus({ PATH, CUDA_VISIBLE_DEVICES: '3, MIG-7c,-1,0' })).toEqual(['3', 'MIG-7c']);
  expect(await listGpus({ PATH, CUDA_VISIBLE_DEVICES: '' })).toEqual([]);
});

test('each worker process sees one GPU of its own', async () => {
  const folder = scratchFolder();
  const [hook, seen] = [join(folder, 'worker.mjs'), join(folder, 'seen')];
  // It stands in for the worker's script, which never gets to run.
  writeFileSync(
    hook,
    `import { appendFileSync } from 'node:fs';
     appendFileSync(${JSON.stringify(seen)}, process.env.CUDA_VISIBLE_DEVICES + ' ');
     process.on('message', () => process.send({ outcome: {} }));
     await new Promise(() => {});`,
  );
  vi.stubEnv('NODE_OPTIONS', `--import ${pathToFileURL(hook).href}`);
  vi.stubEnv('CUDA_VISIBLE_DEVICES', '2,5');
  await runJobs(Array(6).fill({ kind: 'extract-file', input: { method: 'unet' }, label: 'r' }), { jobs: 3 });
  expect(readFileSync(seen, 'utf8').trim().split(' ').sort()).toEqual(['2', '2', '5']);
});

test('the longest recording goes first, and a log gets the time left by the work that remains', async () => {
  let nowMs = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => nowMs);
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const lane = async (minutes) => ({ result: (nowMs += minutes * 60_000) / 60_000, warnings: [] });
  const { results } = await runBatch({
    activity: 'Extracting',
    items: [25, 300, 75],
    labelOf: String,
    workOf: (minutes) => minutes,
    lanes: [lane],
    logsProgress: true,
  });
  expect(results).toEqual([400, 300, 375]);
  expect(write.mock.calls.flat()).toEqual([
    'Extracting 75%  1 of 3 done  1 h 40 min left\n',
    'Extracting 93%  2 of 3 done  25 min left\n',
  ]);
});
