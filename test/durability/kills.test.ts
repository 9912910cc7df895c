/**
 * 200 times SIGKILL, each counted only if it met the work unfinished. The seed sets the edits and the delays; where a
 * delay falls in the work also depends on the machine. PINARD_KILL_SEED tries others.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, watch } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { seededRandom } from '../../src/core/signal/random.ts';
import { datasetOptions } from '../../src/main/dataset/datasetOptions.ts';
import { exportDataset } from '../../src/main/dataset/exportDataset.ts';
import { checkStudy } from '../../src/main/study/checkStudy.ts';
import { importRecording } from '../../src/main/study/importRecording.ts';
import { isRunning, workersOf } from '../support/processes.ts';
import { PINARD, runPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { startServe } from '../support/startServe.ts';
import { writeSimulated } from '../support/studyFixtures.ts';
import { addCurated } from '../train/curatedStudy.ts';
import { addBeat, checkedBeats, editedStudy, inStudy, PATIENCE } from './editedStudy.ts';
import { randomEdit } from './randomEdit.ts';

const KILLS = {
  editing: 110,
  backEnd: 20,
  importCommand: 36,
  exportCommand: 18,
  importJob: 4,
  exportJob: 4,
  extractJob: 5,
  trainJob: 3,
};
const SEED = Number(process.env.PINARD_KILL_SEED ?? 1);
const LONG = { timeout: 900_000 };

// Most of a kill's cost is the start of the next process, which Node's cache of compiled code shortens.
const home = mkdtempSync(join(tmpdir(), 'pinard-kills-'));
const env = { ...process.env, PINARD_HOME: home, NODE_COMPILE_CACHE: join(home, 'compiled') };
beforeAll(() => runPinard(['serve', '--help'], { env }));
afterAll(() => rmSync(home, { recursive: true, force: true }));

const partialsIn = (folder) => readdirSync(folder, { recursive: true }).filter((name) => name.includes('partial'));

async function serve(folder) {
  const server = await startServe([folder], env);
  await server.call('workspace.setAnnotator', { name: 'annotator-a' });
  return server;
}

async function expectCommandFindsItSound(folder) {
  expect(await runPinard(['study', 'check', folder], { env })).toMatchObject({ status: 0, stderr: '' });
}

/** The log has each acknowledged edit, and the beats and segments are what the log says: no edit is there in half. */
function expectEditsKept(study, acknowledged) {
  const log = study.edits.since(0);
  const stored = new Map(log.map((edit) => [edit.id, edit]));
  expect(acknowledged.map(({ id }) => stored.get(id))).toEqual(acknowledged);
  const [beats, segments] = [new Set(), new Set()];
  for (const { before, after } of log.filter(({ recordingId }) => recordingId === 1)) {
    for (const { sample } of before.beats) beats.delete(sample);
    for (const { sample } of after.beats) beats.add(sample);
    for (const { id } of before.segments) segments.delete(id);
    for (const { id } of after.segments) segments.add(id);
  }
  const sorted = (values) => Float64Array.from(values).sort().join();
  expect(study.beatSets.read(1).beats.samples.join()).toBe(sorted(beats));
  expect(sorted(study.recordings.segments(1).map(({ id }) => id))).toBe(sorted(segments));
}

test('the kills number 200', () => expect(Object.values(KILLS).reduce((sum, count) => sum + count)).toBe(200));

/** `editAndKill` resolves with the edits that were acknowledged. */
async function killEdits(count, editAndKill) {
  const random = seededRandom(SEED);
  const folder = await editedStudy();
  const copy = join(folder, '..', 'copy');
  const all = [];
  for (let kill = 0; kill < count; kill++) {
    const acknowledged = await editAndKill(folder, random.index(1e9), random.uniform());
    all.push(...acknowledged);
    // A copy is examined, so that it falls to the next process to recover the study itself.
    cpSync(folder, copy, { recursive: true });
    await inStudy(copy, async (study) => {
      expectEditsKept(study, acknowledged);
      expect((await checkStudy(study)).problems).toEqual([]);
    });
    rmSync(copy, { recursive: true });
  }
  await expectCommandFindsItSound(folder);
  await inStudy(folder, (study) => expectEditsKept(study, all));
  expect(all.length).toBeGreaterThan(count);
}

test(`${KILLS.editing} kills of a process that does nothing but edit lose no acknowledged edit`, LONG, () =>
  killEdits(KILLS.editing, async (folder, seed, share) => {
    const script = fileURLToPath(new URL('editForever.ts', import.meta.url));
    const child = spawn(process.execPath, [script, folder, String(seed)], {
      env,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    onTestFinished(() => void child.kill('SIGKILL'));
    let printed = '';
    child.stdout.setEncoding('utf8').on('data', (text) => (printed += text));
    child.stdout.once('data', () => setTimeout(() => child.kill('SIGKILL'), share * 8));
    expect(await once(child, 'close')).toEqual([null, 'SIGKILL']);
    return printed
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  }),
);

test(`${KILLS.backEnd} kills of the back end during edits lose none that it answered`, LONG, () =>
  killEdits(KILLS.backEnd, async (folder, seed, share) => {
    const [server, random] = [await serve(folder), seededRandom(seed)];
    const acknowledged = [];
    const edit = async () => acknowledged.push((await server.call(...randomEdit(random))).edit ?? []);
    await edit();
    // Two at a time, so that the back end is never idle.
    const ends = Promise.allSettled(
      [1, 2].map(async () => {
        for (;;) await edit();
      }),
    );
    await pause(share * 40);
    await server.stop('SIGKILL');
    for (const { reason } of await ends) expect(reason).toBeInstanceOf(TypeError);
    return acknowledged.flat();
  }),
);

/**
 * Runs a command until `count` runs have been killed, each at a random time after its first write to `watched`.
 * `prepare` gives a run's arguments, and `examine` looks at what it left.
 */
async function killCommand(count, random, prepare, examine) {
  let workMs;
  for (let killed = 0; killed < count;) {
    const watched = scratchFolder();
    const args = prepare(watched, killed);
    const watcher = watch(watched);
    const child = spawn(process.execPath, [PINARD, ...args], { env, stdio: ['ignore', 'ignore', 'inherit'] });
    onTestFinished(() => void child.kill('SIGKILL'));
    const exited = once(child, 'exit');
    await Promise.race([once(watcher, 'change'), exited]);
    watcher.close();
    const startMs = performance.now();
    const timer = workMs && setTimeout(() => child.kill('SIGKILL'), random.uniform() * workMs);
    const [status, signal] = await exited;
    clearTimeout(timer);
    if (signal === 'SIGKILL') killed++;
    else {
      expect(status).toBe(0);
      workMs = performance.now() - startMs;
    }
    await examine(watched);
  }
}

test(`${KILLS.importCommand} kills of "study import" leave each recording whole or absent`, LONG, async () => {
  const [sources, base] = [scratchFolder(), await editedStudy([10, 20])];
  const records = await Promise.all([1, 2, 3].map((seed) => writeSimulated(sources, `r${seed}`, { seed, seconds: 6 })));
  const imported = (study) =>
    study.recordings
      .list()
      .filter(({ name }) => name !== 'rec')
      .map(({ id, name }) => [name, ...study.beatSets.list(id).map(({ beatCount }) => beatCount)]);
  const whole = records.map(({ fetal }, i) => [`r${i + 1}`, fetal.samples.length]);
  const countsSeen = new Set();
  let isNewStudy;
  await killCommand(
    KILLS.importCommand,
    seededRandom(SEED),
    (folder, killed) => {
      isNewStudy = killed % 3 === 0;
      if (!isNewStudy) cpSync(base, folder, { recursive: true });
      return ['study', 'import', folder, sources];
    },
    async (folder) => {
      if (!isNewStudy) expect(await checkedBeats(folder)).toEqual([10, 20]);
      await inStudy(folder, async (study) => {
        const found = imported(study);
        countsSeen.add(found.length);
        expect(found).toEqual(whole.slice(0, found.length));
        expect((await checkStudy(study)).problems).toEqual([]);
        if (found.length < records.length) await importRecording(study, { path: records[found.length].path });
        expect(imported(study)).toEqual(whole.slice(0, found.length + 1));
        expect(partialsIn(join(folder, 'incoming'))).toEqual([]);
      });
    },
  );
  expect(countsSeen.size).toBeGreaterThan(2);
});

test(`${KILLS.exportCommand} kills of "study export" leave the dataset whole or absent`, LONG, async () => {
  const folder = await editedStudy([10, 20]);
  const filesOf = (out) => [
    readdirSync(out),
    readFileSync(join(out, 'SHA256SUMS.txt'), 'utf8').match(/.*\.(dat|fqrs)/g),
  ];
  let whole;
  await killCommand(
    KILLS.exportCommand,
    seededRandom(SEED),
    (within) => ['study', 'export', folder, '--out', join(within, 'out')],
    async (within) => {
      const out = join(within, 'out');
      expect(await checkedBeats(folder)).toEqual([10, 20]);
      if (!existsSync(out)) await inStudy(folder, (study) => exportDataset(study, datasetOptions.parse({}), out));
      expect(filesOf(out)).toEqual((whole ??= filesOf(out)));
      expect(readdirSync(within)).toEqual(['out']);
    },
  );
});

const jobOf = async (server) => (await server.call('jobs.list')).at(-1);
const isPending = ({ state }) => state === 'queued' || state === 'running';

/**
 * Kills the back end and its worker by turns, while a job that `queue` adds is running and just after an edit. A job
 * that was interrupted is taken up again, and the last is left to finish.
 */
async function killJobs(folder, count, queue, moment) {
  const acknowledged = [];
  let server = await serve(folder);
  for (let [killed, round] = [0, 0]; killed < count; round++) {
    const last = await jobOf(server);
    if (last?.state === 'failed') await server.call('jobs.retry', last);
    else if (!last || !isPending(last)) await queue(server, round);
    await expect.poll(() => workersOf(server), PATIENCE).toHaveLength(1);
    const [worker] = workersOf(server);
    await moment(server, killed);
    acknowledged.push((await server.call('beats.edit', addBeat(1, round))).edit);
    if (killed % 2 === 1) {
      process.kill(worker, 'SIGKILL');
      const { state, error } = (await server.jobsSettled()).at(-1);
      if (state === 'failed') expect(error).toMatch(/crashed|never overwrites/);
      if (/crashed/.test(error)) killed++;
      await expect.poll(() => isRunning(worker), PATIENCE).toBe(false);
    } else {
      await server.stop('SIGKILL');
      await expect.poll(() => isRunning(worker), PATIENCE).toBe(false);
      if (await inStudy(folder, ({ db }) => db.get("SELECT 1 FROM jobs WHERE state = 'running'"))) killed++;
      server = await serve(folder);
    }
    await inStudy(folder, async (study) => {
      expectEditsKept(study, acknowledged);
      expect((await checkStudy(study)).problems).toEqual([]);
    });
  }
  if (/crashed|stopped 3 times/.test((await jobOf(server)).error)) await server.call('jobs.retry', await jobOf(server));
  const jobs = await server.jobsSettled();
  await server.stop();
  await expectCommandFindsItSound(folder);
  expect(partialsIn(folder)).toEqual([]);
  return jobs;
}

/** A random time into the work, which has begun once something appears in this folder. */
function someTimeAfterWriting(folder, longestMs, random) {
  mkdirSync(folder, { recursive: true });
  return async (server) => {
    const watcher = watch(folder);
    let hasBegun = false;
    const begun = once(watcher, 'change').then(() => (hasBegun = true));
    while (!hasBegun && isPending(await jobOf(server))) await Promise.race([begun, pause(200)]);
    watcher.close();
    await pause(random.uniform() * longestMs);
  };
}

test(`${KILLS.importJob} kills during the app's imports: each is finished later`, LONG, async () => {
  const [folder, sources] = [await editedStudy(), scratchFolder()];
  const queue = async (server, round) => {
    const { path } = await writeSimulated(sources, `r${round}`, { seed: round + 1, seconds: 30 });
    await server.call('recordings.import', { items: [{ path }], extract: false });
  };
  const moment = someTimeAfterWriting(join(folder, 'incoming'), 40, seededRandom(SEED));
  const jobs = await killJobs(folder, KILLS.importJob, queue, moment);
  expect(jobs.filter(({ state }) => state !== 'done')).toEqual([]);
  expect(await inStudy(folder, (study) => study.recordings.list())).toHaveLength(1 + jobs.length);
});

test(`${KILLS.exportJob} kills during the app's exports: each is finished later`, LONG, async () => {
  const [folder, within] = [await editedStudy([4000]), scratchFolder()];
  const queue = (server, round) => server.call('dataset.export', { folder: join(within, `out${round}`), options: {} });
  const jobs = await killJobs(folder, KILLS.exportJob, queue, someTimeAfterWriting(within, 40, seededRandom(SEED)));
  for (const { state, error } of jobs) expect(error ?? state).toBe('done');
  expect(readdirSync(within).map((out) => existsSync(join(within, out, 'RECORDS')))).toEqual(jobs.map(() => true));
});

test(`${KILLS.extractJob} kills during extraction: each recording ends with one result`, LONG, async () => {
  const [folder, sources] = [await editedStudy(), scratchFolder()];
  const queue = async (server, round) => {
    const { path } = await writeSimulated(sources, `r${round}`, { seed: round + 1 });
    const { recordingId } = await inStudy(folder, (study) => importRecording(study, { path }));
    await server.call('runs.start', { recordingIds: [recordingId], method: 'tracker' });
  };
  const moment = someTimeAfterWriting(join(folder, 'incoming'), 500, seededRandom(SEED));
  const jobs = await killJobs(folder, KILLS.extractJob, queue, moment);
  expect(jobs.filter(({ state }) => state !== 'done')).toEqual([]);
  const runCounts = await inStudy(folder, ({ runs }) => jobs.map(({ recordingId }) => runs.list(recordingId).length));
  expect(runCounts).toEqual(jobs.map(() => 1));
});

test(`${KILLS.trainJob} kills during training, one in each of its stages: each run ends in a model`, LONG, async () => {
  const random = seededRandom(SEED);
  const folder = await editedStudy();
  for (const seed of [1, 2]) await inStudy(folder, (study) => addCurated(study, `sim${seed}`, seed));
  const wish = { network: 'unet', fromId: null, filters: {}, simulated: false, steps: 6, threads: 1 };
  const stages = ['preparing', 'training', 'comparing'];
  let id;
  const queue = async (server, seed) =>
    ({ id } = await server.call('training.start', { ...wish, seed, options: { width: 2, levels: 2 } }));
  const moment = async (server, killed) => {
    const stage = async () => stages.indexOf((await server.call('training.get', { id })).status.stage);
    await expect.poll(stage, { ...PATIENCE, interval: 60 }).toBeGreaterThanOrEqual(killed);
    await pause(random.uniform() * [400, 400, 30][killed]);
  };
  const jobs = await killJobs(folder, KILLS.trainJob, queue, moment);
  expect(jobs.filter(({ state }) => state !== 'done')).toEqual([]);
  expect(await inStudy(folder, (study) => study.models.list())).toHaveLength(jobs.length);
  expect(readdirSync(join(folder, 'training'))).toEqual([]);
});
