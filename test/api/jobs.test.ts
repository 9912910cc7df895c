import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { JobQueue } from '../../src/main/jobs/JobQueue.ts';
import { JobTable } from '../../src/main/jobs/JobTable.ts';
import { WorkerRunner } from '../../src/main/jobs/WorkerRunner.ts';
import { checkStudy } from '../../src/main/study/checkStudy.ts';
import { isRunning, workersOf } from '../support/processes.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { startServe } from '../support/startServe.ts';
import { addSamples, openStudy, ramp, writeSimulated } from '../support/studyFixtures.ts';

const PATIENCE = { timeout: 60_000, interval: 10 };

test('serve imports and extracts its files; a bad one fails alone, and can be retried and dismissed', async () => {
  const folder = scratchFolder();
  const { path } = await writeSimulated(folder, 'good');
  writeFileSync(join(folder, 'bad.hea'), 'not a header');
  const server = await startServe([join(folder, 'study'), join(folder, 'bad.hea'), path]);
  const jobs = await server.jobsSettled();
  expect(jobs).toMatchObject([
    { kind: 'import', state: 'failed', path: join(folder, 'bad.hea'), error: expect.stringContaining('bad.hea') },
    { kind: 'import', state: 'done' },
    { title: 'Extract good with tracker', state: 'done', progress: 1 },
  ]);

  await writeSimulated(folder, 'bad', { seed: 2 });
  await server.call('jobs.retry', { id: jobs[0].id });
  await server.call('jobs.dismiss', { ids: [jobs[0].id, jobs[1].id] });
  expect((await server.jobsSettled()).map(({ title, state }) => `${title} ${state}`)).toEqual([
    'Import bad.hea done',
    'Extract good with tracker done',
    'Extract bad with tracker done',
  ]);
  expect(await server.call('recordings.list')).toMatchObject([
    { name: 'bad', extracted: true },
    { name: 'good', extracted: true },
  ]);
});

test('a job survives a cancel, a crashed worker and a killed server, whose worker dies with it', async () => {
  const study = openStudy();
  const { recordingId } = await addSamples(
    study,
    ramp(60_000).map((i) => Math.sin(i * i)),
  );
  const server = await startServe([study.folder]);
  const [{ id }] = await server.call('runs.start', { recordingIds: [recordingId], method: 'tracker' });
  const worker = async () => {
    await expect.poll(() => workersOf(server), PATIENCE).toHaveLength(1);
    return workersOf(server)[0];
  };

  const cancelled = await worker();
  await server.call('jobs.cancel', { id });
  await expect.poll(() => isRunning(cancelled), PATIENCE).toBe(false);
  expect(await server.jobsSettled()).toMatchObject([{ state: 'cancelled', error: null }]);

  await server.call('jobs.retry', { id });
  process.kill(await worker(), 'SIGKILL');
  expect(await server.jobsSettled()).toMatchObject([{ state: 'failed', error: expect.stringContaining('crashed') }]);

  await server.call('jobs.retry', { id });
  const orphan = await worker();
  await server.stop('SIGKILL');
  await expect.poll(() => isRunning(orphan), PATIENCE).toBe(false);
  expect(study.runs.list(recordingId)).toEqual([]);

  expect(await (await startServe([study.folder])).jobsSettled()).toMatchObject([{ id, state: 'done' }]);
  expect(study.runs.list(recordingId)).toHaveLength(1);
  expect(await checkStudy(study)).toEqual({ signalCount: 2, problems: [] });
  expect(readdirSync(join(study.folder, 'incoming'))).toEqual([]);
});

test('a job that is interrupted again and again ends as failed', () => {
  const { db } = openStudy();
  const table = new JobTable(db);
  table.add([{ kind: 'import', input: { path: 'x', extract: false }, title: 'Import x' }]);
  const states = ramp(3).map(() => {
    table.claim(['import']);
    db.run('UPDATE jobs SET owner_seen_ms = 0');
    table.recoverInterrupted([]);
    return table.list()[0].state;
  });
  expect(states).toEqual(['queued', 'queued', 'failed']);
});

test('one worker serves one job after another', async () => {
  const runner = new WorkerRunner({ studyFolder: openStudy().folder });
  const seen = new Set();
  for (const path of ['first.edf', 'second.edf']) {
    const before = workersOf(process);
    const outcome = await runner.run({ kind: 'import', input: { path, extract: false } }, () => undefined);
    expect(outcome.error).toContain(path);
    // The listing's own process is gone by the next listing.
    for (const pid of [...before, ...workersOf(process)].filter(isRunning)) seen.add(pid);
  }
  await runner.close();
  expect(seen.size).toBe(1);
});

test("an owner's silence while the machine slept does not cost it its job", () => {
  const { db } = openStudy();
  const table = new JobTable(db);
  table.add([{ kind: 'import', input: { path: 'x', extract: false }, title: 'Import x' }]);
  table.claim(['import']);
  db.run('UPDATE jobs SET owner_seen_ms = ?', Date.now() - 3600_000);
  new JobQueue({ folder: 'unused' }, table, () => undefined).advance();
  expect(db.get('SELECT state, interruptions FROM jobs')).toEqual({ state: 'running', interruptions: 0 });
});
