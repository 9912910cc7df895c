import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { beatsAt, Flag, listBeats } from '../../src/core/beats/beats.ts';
import { listEdits } from '../../src/main/study/listEdits.ts';
import { addSamples, openStudy, ramp } from '../support/studyFixtures.ts';

const beat = (sample, flag = Flag.Verified) => ({ sample, confidence: 1, flag });
const segment = (start, end, kind, note = '') => ({ start, end, kind, note });

async function editedStudy(segments = []) {
  const study = openStudy();
  const references = [{ name: 'fqrs', heart: 'fetal', beats: beatsAt([500, 1000, 1500], 1000) }];
  const { recordingId } = await addSamples(study, ramp(3000), { references, segments });
  const as = (annotator, copyOfId = study.beatSets.list()[0].id) => {
    const beatSetId = study.beatSets.own(study.recordings.get(recordingId), annotator, 'fetal', copyOfId);
    const segmentsOf = () => study.recordings.segments(recordingId).filter((each) => each.annotator === annotator);
    return {
      edit: (remove, put = []) =>
        study.edits.changeBeats(annotator, { beatSetId, label: 'Edit', remove, put }).edit?.id,
      mark: (put, remove = []) =>
        study.edits.changeSegments(annotator, { recordingId, label: 'Mark', remove, put }).edit?.id,
      revert: (id) => study.edits.revert(id, annotator),
      reverse: (kind) => study.edits.reverse(kind, recordingId, annotator),
      beats: () => listBeats(study.beatSets.read(beatSetId).beats),
      segments: segmentsOf,
      marked: () => segmentsOf().map(({ start, end, kind }) => `${start}-${end} ${kind}`),
      history: (offset = 0, limit = 100) => listEdits(study, annotator, { recordingId, offset, limit }),
    };
  };
  return { study, recordingId, as };
}

test('reverting any edit restores each beat that is still as the edit left it, and no other', async () => {
  const { as } = await editedStudy();
  // Six places for a beat, far apart. Each is empty (null) or holds a flag.
  const places = fc.uniqueArray(fc.nat(5), { minLength: 1, maxLength: 3 });
  const change = fc.record({ places, flag: fc.option(fc.nat(2), { freq: 3 }) });
  let count = 0;
  const steps = fc.array(fc.oneof(change, fc.nat()), { maxLength: 25, size: 'max' });
  await fc.assert(
    fc.property(steps, (run) => {
      const annotator = as(`annotator-${count++}`, null);
      const log = [];
      let now = Array(6).fill(null);
      for (const step of run) {
        const before = now;
        let id;
        if (typeof step === 'object') {
          const samples = step.places.map((place) => 400 * place);
          id =
            step.flag === null
              ? annotator.edit(samples)
              : annotator.edit(
                  [],
                  samples.map((at) => beat(at, step.flag)),
                );
          now = now.map((flag, place) => (step.places.includes(place) ? step.flag : flag));
        } else if (log.length > 0) {
          const target = log[step % log.length];
          id = annotator.revert(target.id).edit?.id;
          now = now.map((flag, place) => (flag === target.after[place] ? target.before[place] : flag));
        }
        expect(id !== undefined).toBe(now.some((flag, place) => flag !== before[place]));
        if (id) log.push({ id, before, after: now });
        expect(annotator.beats()).toEqual(now.flatMap((flag, place) => (flag === null ? [] : beat(400 * place, flag))));
      }
      for (const { before } of log.toReversed()) {
        annotator.reverse('undo');
        expect(annotator.beats().map(({ flag }) => flag)).toEqual(before.filter((flag) => flag !== null));
      }
    }),
    { numRuns: 40 },
  );
});

test('qualities paint over one another like a brush, never overlap after a revert, and undo to any earlier state', async () => {
  const { as } = await editedStudy();
  const stroke = fc.tuple(fc.nat(9), fc.integer({ min: 1, max: 5 }), fc.constantFrom('a', 'b', 'c'));
  let count = 0;
  await fc.assert(
    fc.property(fc.array(fc.oneof(stroke, stroke, fc.nat()), { maxLength: 14, size: 'max' }), (run) => {
      const annotator = as(`annotator-${count++}`, null);
      const canvas = () =>
        ramp(15).map((at) =>
          annotator
            .segments()
            .filter(({ start, end }) => start <= at && at < end)
            .map(({ kind }) => kind.at(-1))
            .join(''),
        );
      const log = [];
      for (const step of run) {
        const [before, painted] = [annotator.segments(), canvas()];
        let id;
        if (Array.isArray(step)) {
          const [start, length, grade] = step;
          id = annotator.mark([segment(start, start + length, `quality-${grade}`)]);
          expect(canvas()).toEqual(painted.fill(grade, start, start + length));
        } else if (log.length > 0) {
          id = annotator.revert(log[step % log.length].id).edit?.id;
          expect(canvas().filter((grades) => grades.length > 1)).toEqual([]);
        }
        if (id) log.push({ id, before });
      }
      for (const { before } of log.toReversed()) {
        annotator.reverse('undo');
        expect(annotator.segments()).toEqual(before);
      }
    }),
    { numRuns: 40 },
  );
});

test('a revert never leaves two marks on one heartbeat', async () => {
  const a = (await editedStudy()).as('annotator-a');
  const firstMove = a.edit([500], [beat(620)]);
  const secondMove = a.edit([620], [beat(740)]);
  const deletion = a.edit([1000]);
  a.edit([], [beat(1004)]);
  expect(a.revert(firstMove)).toMatchObject({ edit: null, keptCount: 1 });
  expect(a.revert(deletion)).toMatchObject({ edit: null, keptCount: 1 });
  a.revert(secondMove);
  a.revert(firstMove);
  expect(a.beats().map(({ sample }) => sample)).toEqual([500, 1004, 1500]);
});

test('a deleted double mark comes back beside the beat that was there all along', async () => {
  const a = (await editedStudy()).as('annotator-a');
  a.edit([], [beat(1010)]);
  const deletion = a.edit([1010]);
  a.edit([], [beat(1000)]);
  a.revert(deletion);
  expect(a.beats().map(({ sample }) => sample)).toEqual([500, 1000, 1010, 1500]);
});

test('a revert of many segments keeps the one that was resized since', async () => {
  const a = (await editedStudy()).as('annotator-a');
  const adoption = a.mark([
    segment(0, 100, 'quality-a'),
    segment(100, 200, 'quality-b'),
    segment(200, 300, 'quality-c'),
  ]);
  a.mark([{ ...a.segments()[2], end: 400 }]);
  expect(a.revert(adoption).keptCount).toBe(1);
  expect(a.marked()).toEqual(['200-400 quality-c']);
});

test("an imported segment goes to whoever changes it; another annotator's work and unfit stretches are refused", async () => {
  const { study, recordingId, as } = await editedStudy([segment(10, 20, 'movement')]);
  const [a, b] = [as('annotator-a'), as('annotator-b')];
  const [imported] = study.recordings.segments(recordingId);
  const resize = a.mark([{ ...imported, end: 30 }]);
  expect(a.marked()).toEqual(['10-30 movement']);
  expect(() => b.mark([], [imported.id])).toThrow(/not annotator-b's/);
  expect(() => b.revert(resize)).toThrow(/own edits/);
  expect(() => b.mark([segment(2900, 3001, 'note')])).toThrow(/within the 3000 samples/);
  expect(() => b.mark([segment(5, 5, 'note')])).toThrow(/cannot run/);
  a.reverse('undo');
  b.mark([], [imported.id]);
  a.reverse('redo');
  expect(study.recordings.segments(recordingId)).toEqual([]);
});

test('the history pages newest first, and tells what is taken back and who may revert it', async () => {
  const { study, as } = await editedStudy();
  const [a, b] = [as('annotator-a'), as('annotator-b')];
  a.edit([500, 1500]);
  b.mark([segment(100, 200, 'contraction')]);
  for (const kind of ['undo', 'redo']) a.reverse(kind);
  expect(a.history().edits).toMatchObject([
    { label: 'Redo: Edit', isReversed: false, mayRevert: true },
    { label: 'Undo: Edit', isReversed: true },
    { label: 'Mark', annotator: 'annotator-b', place: [100, 199], mayRevert: false },
    { label: 'Edit', annotator: 'annotator-a', place: [500, 1500], isReversed: false },
  ]);
  expect(a.history(2, 1)).toMatchObject({ total: 4, edits: [{ label: 'Mark' }] });

  study.blindfold.wearer = 'annotator-b';
  study.blindfold.setLevel('others');
  expect(b.history()).toMatchObject({ total: 1, edits: [{ annotator: 'annotator-b' }] });
});
