import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { beatsAt, Flag, listBeats } from '../../src/core/beats/beats.ts';
import { summarizeRecordings } from '../../src/main/study/summarizeRecordings.ts';
import { addSamples, openStudy, ramp } from '../support/studyFixtures.ts';

const verified = (sample) => ({ sample, confidence: 1, flag: Flag.Verified });

async function annotatedStudy() {
  const study = openStudy();
  const references = [{ name: 'fqrs', heart: 'fetal', beats: beatsAt([500, 1000, 1500, 2000], 1000) }];
  const { recordingId } = await addSamples(study, ramp(3000), { references });
  const referenceId = study.beatSets.list()[0].id;
  const own = (annotator, copyOfId = referenceId) =>
    study.beatSets.own(study.recordings.get(recordingId), annotator, 'fetal', copyOfId);
  const edit = (annotator, change) =>
    study.edits.changeBeats(annotator, { beatSetId: own(annotator), label: 'Edit', remove: [], put: [], ...change });
  const samplesOf = (annotator) => [...study.beatSets.read(own(annotator)).beats.samples];
  return { study, recordingId, referenceId, own, edit, samplesOf };
}

test('any run of edits, undos and redos, from two connections, matches a stack of snapshots', async () => {
  const { study, recordingId, own } = await annotatedStudy();
  const connections = [study, openStudy(study.folder)];
  const sample = fc.nat(5);
  const beat = fc.record({ sample, confidence: fc.constantFrom(0.5, 1), flag: fc.nat(3) });
  const change = fc.record({ remove: fc.array(sample, { maxLength: 3 }), put: fc.array(beat, { maxLength: 3 }) });
  const steps = fc.array(fc.oneof(change, fc.constantFrom('undo', 'undo', 'redo')), { maxLength: 30, size: 'max' });
  let count = 0;
  const property = fc.property(steps, (run) => {
    const annotator = `annotator-${count++}`;
    const beatSetId = own(annotator, null);
    const [past, future] = [[], []];
    let now = [];
    run.forEach((step, i) => {
      const { edits } = connections[i % 2];
      if (typeof step === 'string') {
        edits.reverse(step, recordingId, annotator);
        const [from, to] = step === 'undo' ? [past, future] : [future, past];
        const top = from.pop();
        if (top) to.push({ label: top.label, beats: now });
        now = top?.beats ?? now;
      } else {
        edits.changeBeats(annotator, { beatSetId, label: `Step ${i}`, ...step });
        const kept = now.filter((old) => !step.remove.includes(old.sample));
        const bySample = new Map(
          [...kept, ...step.put].map((b) => [b.sample, { sample: b.sample, confidence: b.confidence, flag: b.flag }]),
        );
        const next = [...bySample.values()].sort((a, b) => a.sample - b.sample);
        if (JSON.stringify(next) !== JSON.stringify(now)) {
          past.push({ label: `Step ${i}`, beats: now });
          future.length = 0;
        }
        now = next;
      }
      expect(listBeats(study.beatSets.read(beatSetId).beats)).toEqual(now);
      expect(study.edits.undoState(recordingId, annotator)).toEqual({
        undo: past.at(-1)?.label ?? null,
        redo: future.at(-1)?.label ?? null,
      });
    });
  });
  await fc.assert(property, { numRuns: 40 });
});

test('undo is a new row of the log, and reverses only the annotator who asks', async () => {
  const { study, recordingId, edit, samplesOf } = await annotatedStudy();
  const first = edit('annotator-a', { remove: [500], put: [verified(510)] }).edit;
  edit('annotator-b', { remove: [2000] });
  study.edits.reverse('undo', recordingId, 'annotator-a');
  expect(samplesOf('annotator-a')).toEqual([500, 1000, 1500, 2000]);
  expect(samplesOf('annotator-b')).toEqual([500, 1000, 1500]);
  expect(study.edits.since(0)).toMatchObject([
    { kind: 'change', before: { beats: [{ sample: 500 }] }, after: { beats: [verified(510)] } },
    { annotator: 'annotator-b' },
    { kind: 'undo', reversesId: first.id, before: first.after, after: first.before },
  ]);
});

test("a reference, another annotator's set and a sample outside the recording are refused", async () => {
  const { study, referenceId, own, edit, samplesOf } = await annotatedStudy();
  expect(() => edit('annotator-a', { beatSetId: referenceId, remove: [500] })).toThrow('Edit your own set');
  expect(() => edit('annotator-a', { beatSetId: own('annotator-b'), remove: [500] })).toThrow('Edit your own set');
  expect(() => edit('annotator-a', { remove: [500], put: [verified(3000)] })).toThrow('0 to 2999');
  expect(samplesOf('annotator-a')).toHaveLength(4);
  expect(study.edits.since(0)).toEqual([]);
});

test('the database itself refuses to change a reference or the log', async () => {
  const { study, referenceId, edit } = await annotatedStudy();
  edit('annotator-a', { remove: [500] });
  for (const sql of [
    `DELETE FROM beats WHERE beat_set_id = ${referenceId}`,
    `UPDATE beats SET flag = 1 WHERE beat_set_id = ${referenceId}`,
    `INSERT INTO beats VALUES (${referenceId}, 7, 1, 0, NULL)`,
    'UPDATE beat_sets SET sealed = 0',
    'DELETE FROM beat_sets',
    "UPDATE edits SET label = 'x'",
    'REPLACE INTO edits SELECT * FROM edits',
    'DELETE FROM edits',
  ]) {
    expect(() => study.db.run(sql), sql).toThrow(/never changes|append-only/);
  }
});

test('commits wait for the disk, also after a write that did not', async () => {
  const { study } = await annotatedStudy();
  study.views.set('annotator-a', 'place', 1);
  expect(study.db.get('SELECT synchronous FROM pragma_synchronous')).toEqual({ synchronous: 2 });
});

test("the Library's figures follow each annotator's own edits, and bulk acceptance is no review", async () => {
  const { study, edit } = await annotatedStudy();
  edit('annotator-a', { put: [750, 1250, 1750].map(verified) });
  edit('annotator-a', { put: [{ ...verified(500), flag: Flag.Accepted }] });
  expect(summarizeRecordings(study, 'annotator-a')).toMatchObject([{ fetalHeartRateBpm: 240, reviewedShare: 3 / 7 }]);
  expect(summarizeRecordings(study, 'annotator-b')).toMatchObject([{ fetalHeartRateBpm: 120, reviewedShare: 0 }]);
});

test('a removed recording comes back with its edits when it is imported again', async () => {
  const { study, recordingId, edit, samplesOf } = await annotatedStudy();
  edit('annotator-a', { remove: [500] });
  study.recordings.remove(recordingId);
  expect(summarizeRecordings(study, 'annotator-a')).toEqual([]);
  await addSamples(study, ramp(3000));
  expect(samplesOf('annotator-a')).toEqual([1000, 1500, 2000]);
});

test('only the newest run with default settings has the bare name of its method', async () => {
  const { study, recordingId, own } = await annotatedStudy();
  own('tracker');
  const method = { id: 'tracker', version: '1', settings: { lowHz: { default: 10 } } };
  const addRun = (lowHz, abdominal, sample) => {
    const beats = beatsAt([sample], 1000);
    const waveform = study.signals
      .startWriting({ type: 'float32', gain: 1, baseline: 0, missing: NaN, rate: 1, length: 0 })
      .finish();
    study.runs.add(
      { recordingId, method, settings: { lowHz }, channels: { abdominal, thoracic: [] } },
      {
        extraction: { fetal: beats, maternal: beats, review: [], warnings: [] },
        elapsedS: 1,
        waveform,
        waveformUnit: 'uV',
      },
    );
  };
  addRun(10, [1], 11);
  addRun(10, [1], 11);
  addRun(20, [1], 22);
  addRun(10, [1, 2], 33);
  const fetal = study.beatSets.list().filter(({ heart }) => heart === 'fetal');
  expect(fetal.map(({ id, name }) => [name, study.beatSets.read(id).beats.samples[0]])).toEqual([
    ['fqrs', 500],
    ['tracker-annotator', 500],
    ['tracker-earlier', 11],
    ['tracker,lowHz=20', 22],
    ['tracker', 33],
  ]);
});
