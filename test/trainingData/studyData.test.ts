import { readFileSync, writeFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { beatsFromList, Flag } from '../../src/core/beats/beats.ts';
import { withCleanFetalEcg } from '../../src/core/comparison/waveformReference.ts';
import { signalOf } from '../../src/core/recording/recording.ts';
import { sum } from '../../src/core/signal/statistics.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { addRecording } from '../../src/main/study/addRecording.ts';
import { Adjudication } from '../../src/main/team/Adjudication.ts';
import { chooseHeldOut } from '../../src/main/training/data/chooseHeldOut.ts';
import { prepareTraining } from '../../src/main/training/data/prepareTraining.ts';
import { subjectOf } from '../../src/main/training/data/publicSubjects.ts';
import { scoreHeldOut, tallyBeats } from '../../src/main/training/data/scoreHeldOut.ts';
import { selectTraining } from '../../src/main/training/data/selectTraining.ts';
import { shortfall } from '../../src/main/training/data/shortfall.ts';
import { storedRecords } from '../../src/main/training/data/storedRecord.ts';
import { summariseTraining } from '../../src/main/training/data/summariseTraining.ts';
import { teachingBeats } from '../../src/main/training/data/teachingBeats.ts';
import { thinOut } from '../../src/main/training/data/thinOut.ts';
import { trainingFilters } from '../../src/main/training/data/trainingFilters.ts';
import { createMaterial } from '../../src/neural/data/createMaterial.ts';
import { secondsIn } from '../../src/neural/data/trainingRecord.ts';
import { addSamples, openStudy, ramp } from '../support/studyFixtures.ts';
import { simulatedRecord } from './records.ts';

const filters = (chosen = {}) => trainingFilters.parse(chosen);
const REFERENCES = filters({ useReferences: true });

/** A beat each half second, from `fromS` up to `toS`. */
const beatsOf = (fromS, toS, flag = Flag.Verified) =>
  ramp(2 * (toS - fromS)).map((k) => ({ sample: 1000 * fromS + 250 + 500 * k, confidence: 1, flag }));

/** A study with one recording of a minute, and ways to work on it. */
async function marked(reference) {
  const study = openStudy();
  const references = reference ? [{ name: 'fqrs', heart: 'fetal', beats: beatsFromList(reference, 1000) }] : [];
  const { recordingId } = await addSamples(study, ramp(60_000), { references });
  return {
    study,
    mark: (annotator, kind, startS, endS) =>
      study.edits.changeSegments(annotator, {
        recordingId,
        label: 'Mark',
        remove: [],
        put: [{ start: 1000 * startS, end: 1000 * endS, kind, note: '' }],
      }),
    annotate: (annotator, beats) =>
      study.db.write(() =>
        study.beatSets.add(
          { recordingId, name: annotator, heart: 'fetal', origin: 'annotator', annotator },
          beatsFromList(beats, 1000),
        ),
      ),
    teaching: (chosen) => teachingBeats(study, storedRecords(study)[0], filters(chosen)),
    teaches: (chosen) =>
      teachingBeats(study, storedRecords(study)[0], filters(chosen)).teaches.map(
        ({ startS, endS }) => `${+startS.toFixed(2)}-${+endS.toFixed(2)}`,
      ),
  };
}

test('only verified beats in curated stretches teach, without unverifiable beats and unusable stretches', async () => {
  const { study, mark, annotate, teaches } = await marked(beatsOf(0, 60, Flag.Unreviewed));
  annotate('ann', [
    ...beatsOf(0, 15),
    ...beatsOf(15, 16, Flag.Unverifiable),
    ...beatsOf(16, 30),
    ...beatsOf(30, 35, Flag.Accepted),
    ...beatsOf(35, 60, Flag.Unreviewed),
  ]);
  expect(teaches()).toEqual([]);
  mark('ann', 'curated', 5, 40);
  mark('bob', 'quality-c', 20, 22);
  expect(teaches()).toEqual(['5-15', '16-20', '22-30']);
  expect(summariseTraining(study, filters())).toMatchObject({
    seconds: 22,
    beats: 44,
    subjects: 1,
    recordings: [{ name: 'rec', curatedS: 35 }],
  });
});

test('a stretch between two verified runs that nobody marked is not taught as silence', async () => {
  const { mark, annotate, teaches } = await marked();
  annotate('ann', [...beatsOf(1, 10), ...beatsOf(30, 40)]);
  mark('ann', 'curated', 0, 60);
  expect(teaches()).toEqual(['1.05-9.95', '30.05-39.95']);
});

test('the quality filter takes the worse of two grades', async () => {
  const { mark, annotate, teaches } = await marked();
  annotate('ann', beatsOf(0, 60));
  mark('ann', 'curated', 5, 50);
  mark('ann', 'quality-a', 10, 30);
  mark('bob', 'quality-b', 25, 40);
  expect(['usable', 'graded', 'a'].map((quality) => teaches({ quality }).join())).toEqual(['5-50', '10-40', '10-25']);
});

test("annotators' work is joined, or taken alone, and a consensus leaves out what is undecided", async () => {
  const { study, mark, annotate, teaches, teaching } = await marked();
  const sets = [annotate('ann', beatsOf(0, 30)), annotate('bob', beatsOf(20, 40))];
  mark('ann', 'curated', 5, 25);
  mark('bob', 'curated', 22, 35);
  expect([teaches(), teaches({ annotator: 'bob' }), teaches({ consensus: true })]).toEqual([['5-35'], ['22-35'], []]);
  expect(teaching().fetalS).toEqual(beatsOf(5, 35).map(({ sample }) => sample / 1000));
  Adjudication.open(study, sets, 'eve');
  expect([teaches({ consensus: true }), teaches()]).toEqual([['20-30'], ['20-30']]);
});

test("a reference teaches uncurated when asked to, and an annotator's corrections go over it", async () => {
  const { annotate, teaching, teaches } = await marked(beatsOf(2, 60, Flag.Unreviewed));
  const moved = beatsOf(10, 12).map((beat) => ({ ...beat, sample: beat.sample + 30 }));
  annotate('ann', [...moved, ...beatsOf(12, 14, Flag.Unverifiable), ...beatsOf(14, 20, Flag.Unreviewed)]);
  expect(teaches({ useReferences: true })).toEqual(['2.05-12.02', '14-59.95']);
  expect(teaching({ useReferences: true }).fetalS.filter((timeS) => timeS > 9.5 && timeS < 11)).toEqual([
    9.75, 10.28, 10.78,
  ]);
});

test('a reference that flags its beats teaches only the verified ones', async () => {
  const { teaches } = await marked([
    ...beatsOf(0, 10),
    ...beatsOf(10, 12, Flag.Unverifiable),
    ...beatsOf(12, 60, Flag.Unreviewed),
  ]);
  expect(teaches({ useReferences: true })).toEqual(['0.05-10']);
});

test('blind mode refuses the summary and the selection', async () => {
  const { study } = await marked(beatsOf(0, 60));
  study.blindfold.wearer = 'ann';
  study.blindfold.setLevel('all');
  expect(() => summariseTraining(study, REFERENCES)).toThrow(/Leave blind mode/);
  await expect(selectTraining(study, REFERENCES)).rejects.toThrow(/Leave blind mode/);
});

test('too little data says how much more to curate', () => {
  expect(shortfall([], false)).toMatch(/No curated stretch.*30 s more/);
  expect(shortfall([300, 4], false)).toMatch(/304 s, of 2 subjects.* 6 s more, so that two subjects/);
  expect(shortfall([12, 11], false)).toMatch(/ 7 s more\.$/);
  expect([shortfall([20, 10], false), shortfall([30], true)]).toEqual([null, null]);
});

async function addSimulated(study, name, seed, { fromS = 0, toS = 30, truth = false, subject } = {}) {
  const made = simulate({ seed, seconds: 60, rate: 250, channels: 2, preset: 'clean', name });
  const whole = withCleanFetalEcg(made.recording, truth ? [made.fetalEcg] : []);
  const channels = whole.channels.map((channel) => ({
    ...channel,
    ...signalOf(channel.read(250 * fromS, 250 * toS), 250),
  }));
  const samples = made.fetal.samples
    .map((sample) => sample - 250 * fromS)
    .filter((at) => at >= 0 && at < channels[0].length);
  const beats = beatsFromList(
    Array.from(samples, (sample) => ({ sample, confidence: 1, flag: Flag.Unreviewed })),
    250,
  );
  return addRecording(
    study,
    { ...whole, channels, length: channels[0].length },
    {
      source: { path: name, format: 'wfdb' },
      labels: { subject },
      references: [{ name: 'fqrs', heart: 'fetal', beats }],
    },
  );
}

const namesOn = ({ recordings }, wanted) => recordings.filter(({ side }) => side === wanted).map(({ name }) => name);

test('a recording and its excerpt are one subject, which is too few, and stay on one side beside another', async () => {
  const study = openStudy();
  await addSimulated(study, 'whole', 1, { toS: 60 });
  await addSimulated(study, 'excerpt', 1, { fromS: 20, toS: 55 });
  await expect(selectTraining(study, filters())).rejects.toThrow(/--use-references/);
  await expect(selectTraining(study, REFERENCES)).rejects.toThrow(/excerpt and whole hold the same signal.*10 s more/);
  expect(namesOn(await selectTraining(study, REFERENCES, { simulated: true }), 'validation')).toEqual([]);
  await addSimulated(study, 'other', 2);
  const selection = await selectTraining(study, REFERENCES);
  expect([namesOn(selection, 'training'), namesOn(selection, 'validation')]).toEqual([['excerpt', 'whole'], ['other']]);
});

test('a second run holds out only what the starting model never saw, and its card keeps what that model learnt', async () => {
  const first = openStudy();
  await addSimulated(first, 'a', 1, { toS: 40, truth: true });
  await addSimulated(first, 'b', 2, { toS: 20 });
  const prepare = async (study, from) => {
    const selection = JSON.parse(JSON.stringify(await selectTraining(study, REFERENCES, { from })));
    return prepareTraining({ study: { signals: study.signals, selection }, from });
  };
  const { data } = await prepare(first);
  expect(data.description).toMatchObject({ trainedOn: [{ name: 'a' }], heldOut: [{ name: 'b' }] });
  expect(data.description.target).toMatch(/simulated truth for 1 recording\./);
  expect(data.training.simulates).toBe(false);

  const second = openStudy();
  await addSimulated(second, 'a renamed', 1, { fromS: 5, toS: 35 });
  await addSimulated(second, 'new', 3, { toS: 60 });
  const next = (await prepare(second, { data: data.description })).data;
  expect(next.description).toMatchObject({
    trainedOn: [{ name: 'a renamed' }, { name: 'a' }],
    heldOut: [{ name: 'new' }],
  });
  expect(next.description.target).toContain('beat-synchronous average');
  expect(next.training.simulates).toBe(true);
});

test('a selection outlives the removal of its recordings, but not damage to their signals', async () => {
  const study = openStudy();
  const ids = [await addSimulated(study, 'a', 1), await addSimulated(study, 'b', 2)].map(
    ({ recordingId }) => recordingId,
  );
  const choice = { study: { signals: study.signals, selection: await selectTraining(study, REFERENCES) } };
  const before = (await prepareTraining(choice)).data.description;
  for (const id of ids) study.recordings.remove(id);
  expect((await prepareTraining(choice)).data.description).toEqual(before);
  const path = study.signals.pathOf(choice.study.selection.recordings[0].channels[0].fileHash);
  writeFileSync(path, readFileSync(path).fill(1, 500, 600));
  await expect(prepareTraining(choice)).rejects.toThrow(/Abdomen_1 of [ab] is damaged/);
});

test('a split leaves a subject to learn from, and never holds out a known one', async () => {
  const subject = fc.record({ seconds: fc.integer({ min: 1, max: 900 }), key: fc.string(), isKnown: fc.boolean() });
  await fc.assert(
    fc.property(fc.array(subject, { maxLength: 12 }), (subjects) => {
      const held = chooseHeldOut(subjects);
      const sizeable = subjects.filter(({ seconds }) => seconds >= 10);
      expect(held.filter(({ isKnown }) => isKnown)).toEqual([]);
      expect(held.length > 0).toBe(sizeable.length >= 2 && sizeable.some(({ isKnown }) => !isKnown));
      if (held.length > 0) expect(held.length).toBeLessThan(sizeable.length);
    }),
  );
});

test('a large study is thinned to its limit, over every subject and the whole of a long recording', () => {
  const channels = ramp(4).map(() => ({ role: 'abdominal' }));
  const record = (name, seconds) => ({
    name,
    rate: 1,
    length: seconds,
    channels,
    fetalS: ramp(seconds),
    teaches: [{ startS: 0, endS: seconds }],
  });
  const kept = thinOut([[record('day', 86_400)], [record('short', 120)]], 80);
  expect(kept.map(({ teaches }) => secondsIn(teaches))).toEqual([18 * 60, 120]);
  expect(sum(kept.map(({ fetalS }) => fetalS.length))).toBe(1200);
  expect(kept[0].teaches.at(-1).startS).toBeGreaterThan(75_000);
});

test("set A's groups and copies are known, unless the user names a subject or only the name is the same", () => {
  const channels = ['AECG1', 'AECG2', 'AECG3', 'AECG4'].map((label) => ({ label }));
  const of = (name, given, length = 60_000) => subjectOf({ name, length, channels }, given);
  expect(of('a38')).toBe(of('a75'));
  expect([of('a05'), of('a05', 'mine'), of('a05', 'a05', 100), of('a02')]).toEqual(['r01', 'mine', 'a05', 'a02']);
});

test('a held-out score counts beats only where the reference can be trusted', async () => {
  const record = {
    abdominal: [signalOf(new Float64Array(60_000), 1000)],
    fetalS: [41, 42, 43],
    teaches: [{ startS: 40, endS: 45 }],
  };
  // The excerpt is the 30 s around the stretch, from 27 s.
  const fetal = { rate: 1000, samples: [30, 41.04, 42, 44, 50].map((timeS) => 1000 * (timeS - 27)) };
  expect(await tallyBeats(record, async () => ({ fetal }))).toEqual({ tp: 2, fp: 1, fn: 1 });
});

test('a denoiser that gives its input back gains nothing, on a held-out recording or in either noise', async () => {
  const { record } = simulatedRecord({ seconds: 12 });
  const material = createMaterial({ side: 'validation', excerpts: [], simulatedShare: 1 });
  const network = { kind: 'denoiser', denoise: async (samples) => samples };
  const scores = await scoreHeldOut(network, undefined, { records: [record], material });
  expect(scores.map(({ value }) => Math.abs(value))).toEqual(Array(9).fill(0));
  expect(scores.slice(0, 2).map(({ on }) => on)).toEqual(['sim3', '6 simulated fetal ECGs in white noise at 0 dB']);
});
