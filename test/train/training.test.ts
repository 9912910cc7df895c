import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { JobTable } from '../../src/main/jobs/JobTable.ts';
import { importModel } from '../../src/main/models/importModel.ts';
import { secondsLeft } from '../../src/main/training/pace.ts';
import { runTraining } from '../../src/main/training/runTraining.ts';
import { trainingRequest, trainingWish } from '../../src/main/training/trainingRequest.ts';
import { Trainings } from '../../src/main/training/Trainings.ts';
import { whatToCurate } from '../../src/main/training/whatToCurate.ts';
import { openModel } from '../../src/neural/models/openModel.ts';
import { NETWORKS } from '../../src/neural/networks/networks.ts';
import { formatRoughly } from '../../src/renderer/train/formatTimes.ts';
import { openBackend } from '../support/openBackend.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { addSamples, openStudy, ramp } from '../support/studyFixtures.ts';
import { addCurated, mark } from './curatedStudy.ts';
import { toyExtractor } from './toyExtractor.ts';
import { writeToyModel } from './toyModel.ts';

// A line in the registry is all that a network needs.
NETWORKS.push(toyExtractor);

const WISH = { network: 'toy', fromId: null, filters: {}, simulated: false, threads: 1 };

function start(study, wish = {}) {
  return new Trainings(study).start(trainingRequest(study, trainingWish.parse({ ...WISH, ...wish }), 'cpu'), 'a');
}

/** Does in this process what the queue's worker does. */
async function work(study, onProgress = () => undefined) {
  const jobs = new JobTable(study.db);
  const { id, input } = jobs.claim(['train']);
  await runTraining(study, input.trainingId, onProgress);
  jobs.finish(id, {});
  return new Trainings(study).get(input.trainingId);
}

test('a run that is paused, edited under and moved ends in the very model of an unbroken run', async () => {
  const study = openStudy();
  const subjects = [await addCurated(study, 'one', 1), await addCurated(study, 'two', 2)];
  const [pausedId] = [start(study), start(study)];
  const paused = await work(study, (share) => share >= 0.25 && new Trainings(study).pause(pausedId));
  expect(paused).toMatchObject({ state: 'paused', name: 'toy-1', status: { step: 12, pass: { steps: 40 } } });
  expect([paused.status.curve.length, paused.status.sample.output.length]).toEqual([12, 250]);

  const moved = join(scratchFolder(), 'moved');
  study.db.get('PRAGMA wal_checkpoint(TRUNCATE)');
  cpSync(study.folder, moved, { recursive: true });
  const unbroken = await work(study);

  const copy = openStudy(moved);
  const trainings = new Trainings(copy);
  trainings.discard(unbroken.id);
  const remove = [...copy.beatSets.read(subjects[0].beatSetId).beats.samples];
  copy.edits.changeBeats('annotator-a', { beatSetId: subjects[0].beatSetId, label: 'Delete', remove, put: [] });
  copy.recordings.update(subjects[0].id, { name: 'renamed', subject: 'two' });
  copy.recordings.remove(subjects[1].id);
  trainings.resume(pausedId);
  const resumed = await work(copy);
  expect(resumed).toMatchObject({ state: 'done', modelId: unbroken.modelId, comparison: unbroken.comparison });
  expect(resumed.status.notes).toContain('Resuming after step 12 of 40.');
  expect(readdirSync(join(moved, 'training'))).toEqual([]);
});

test('a fine-tuned model is scored beside the default on a held-out recording, and replaces nothing', async () => {
  const study = openStudy();
  await addCurated(study, 'one', 1);
  await addCurated(study, 'two', 2);
  const within = scratchFolder();
  const trainedOn = ['one', 'two'].map((name) => ({ name: `${name}-b`, subject: name, seconds: 20 }));
  const data = { sources: [], target: '', credit: [], trainedOn, heldOut: [] };
  const mute = (weights) => new Map([...weights].map(([name, w]) => [name, { ...w, values: w.values.map(() => 0) }]));
  const old = await writeToyModel(within, 'old', 1, { card: { data }, spoil: mute });
  const parent = await writeToyModel(within, 'parent', 2);
  for (const { folder } of [old, parent]) await importModel(study, { path: folder, addedBy: 'a' });
  study.promotions.promote('toy', old.id, 'a');
  const beats = study.db.all('SELECT * FROM beats');

  start(study, { fromId: parent.id, name: 'tuned' });
  const { modelId, comparison } = await work(study);
  const { card } = openModel(study.models.folderOf(modelId));
  expect(card).toMatchObject({ ancestors: [parent.id], training: { steps: 10 } });
  expect(card.training.command).toMatch(/--from parent .*--learning-rate-scale 0.3/);
  const [[taught], [heldOut]] = [card.data.trainedOn, card.data.heldOut];
  expect([taught.name, heldOut.name].sort()).toEqual(['one', 'two']);
  expect(comparison.old).toEqual({ id: old.id, name: 'old' });
  // A model that draws a flat line finds no beat.
  expect(comparison.rows.filter(({ isRecording }) => isRecording)).toMatchObject([
    { on: heldOut.name, oldValue: 0, newValue: card.scores[0].value, seenByOld: true },
  ]);
  expect([study.promotions.defaultId('toy'), study.db.all('SELECT * FROM beats')]).toEqual([old.id, beats]);
});

test('too little data queues no job, and is told how much more to curate', async () => {
  const study = openStudy();
  await addCurated(study, 'one', 1);
  expect(() => start(study)).toThrow(/Curate and verify at least 1\d s more/);
  expect(new JobTable(study.db).list()).toEqual([]);
});

test('blind mode hides the data, the runs, the scores and the doubts, but not which models there are', async () => {
  const study = openStudy();
  await addCurated(study, 'one', 1);
  await addCurated(study, 'two', 2);
  const id = start(study);
  new Trainings(study).pause(id);
  const model = await writeToyModel(scratchFolder(), 'one', 1);
  await importModel(study, { path: model.folder, addedBy: 'a' });
  const { call } = openBackend(study.folder);
  expect((await call('models.card', { id: model.id })).scores).toHaveLength(1);

  await call('workspace.setBlinding', { level: 'others' });
  for (const name of ['training.data', 'training.start', 'training.get']) {
    await expect(call(name, { ...WISH, id })).rejects.toThrow('blind mode');
  }
  expect((await call('models.card', { id: model.id })).scores).toEqual([]);
  expect(await call('models.list', {})).toContainEqual(expect.objectContaining({ name: 'one' }));
  expect((await call('training.whatToCurate', WISH)).unrunIds).toHaveLength(2);
  await call('workspace.setBlinding', { level: 'all' });
  await expect(call('training.whatToCurate', WISH)).rejects.toThrow('blind mode');
});

test("what to curate ranks the current model's doubts, and leaves out what is curated, unusable or lost", async () => {
  const study = openStudy();
  const model = await writeToyModel(scratchFolder(), 'one', 1);
  await importModel(study, { path: model.folder, addedBy: 'a' });
  study.promotions.promote('toy', model.id, 'a');
  const addRun = async (name, modelId, ...doubts) => {
    await addSamples(study, ramp(150_000, name.length), { name });
    const { id } = study.recordings.list().find((each) => each.name === name);
    const review = doubts.map(([startS, endS, doubt, reason = 'low confidence']) => ({ startS, endS, doubt, reason }));
    study.db.insert('runs', {
      ...{ recording_id: id, method: 'toy', version: '1', channels: '{}', elapsed_s: 1, warnings: '[]' },
      ...{ finished_at: '', waveform_unit: 'uV', review: JSON.stringify(review) },
      settings: JSON.stringify({ networks: { model: modelId } }),
    });
    return id;
  };
  const first = await addRun(
    'a',
    model.id,
    [5, 8, 0.9],
    [57, 66, 0.5, 'noise'],
    [70, 73, 0.2],
    [95, 125, 0.9, 'signal loss'],
    [130, 140, 0.9],
  );
  await addRun('bb', model.id, [0, 6, 0.5]);
  const stale = await addRun('ccc', 'f'.repeat(64), [0, 30, 0.9]);
  mark(study, first, 'curated', 0, 30_000);
  mark(study, first, 'quality-c', 120_000, 150_000);

  const { stretches, unrunIds } = whatToCurate(study, toyExtractor);
  expect(unrunIds).toEqual([stale]);
  expect(stretches).toMatchObject([
    { recording: 'a', startS: 60, endS: 90, doubt: expect.closeTo(3.6 / 30), reasons: ['noise', 'low confidence'] },
    { recording: 'bb', startS: 0, endS: 30, doubt: expect.closeTo(3 / 30), isNewSubject: true },
    { recording: 'a', startS: 30, endS: 60, doubt: expect.closeTo(1.5 / 30), isNewSubject: false },
  ]);
});

test('the time left counts the slower phase that is still to come', () => {
  const phases = [
    { name: 'paired', share: 0.8, stepS: 1 },
    { name: 'adversarial', share: 0.2, stepS: 5 },
  ];
  // The machine is twice as slow as when it was timed: 30 steps of 2 s are left, and 20 of 10 s.
  expect(secondsLeft({ step: 50, steps: 100, phase: 'paired', secondsLeft: 100 }, { phases })).toBeCloseTo(260);
  expect(secondsLeft({ step: 90, steps: 100, phase: 'adversarial', secondsLeft: 100 }, { phases })).toBeCloseTo(100);
  expect([1, 42, 56, 3449, 3500, 7790].map(formatRoughly)).toEqual([
    '5 s',
    '40 s',
    '1 min',
    '57 min',
    '1 h',
    '2 h 10 min',
  ]);
});
