import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/core/InputError.ts';
import { mergeSets } from '../../src/main/team/mergeSets.ts';
import { packSets } from '../../src/main/team/packSets.ts';
import { decodeSetsFile, encodeSetsFile, packBeats, unpackBeats } from '../../src/main/team/setsFile.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { addSamples, openStudy, ramp } from '../support/studyFixtures.ts';
import { annotate, setsIn, textOf } from './marks.ts';

async function machine(name = 'rec') {
  const study = openStudy();
  await addSamples(study, ramp(2000), { name });
  return study;
}

const pack = (study, annotator = 'a') => packSets(study, annotator).bytes;
const merge = (study, bytes) => mergeSets(study, bytes, 'a.pinard-sets').recordings;
const outcome = (study, bytes) => merge(study, bytes)[0].outcome;
const everything = (study) =>
  ['beat_sets', 'beats', 'segments', 'edits', 'merges'].map((table) => study.db.all(`SELECT * FROM ${table}`));
function beatsOf(study, name) {
  const set = study.db.get('SELECT id FROM beat_sets WHERE name = ?', name);
  return set && textOf(study.beatSets.read(set.id).beats);
}
const mark = (study, annotator, start, kind = 'note') =>
  study.edits.changeSegments(annotator, {
    recordingId: 1,
    label: 'Mark',
    remove: [],
    put: [{ start, end: start + 100, kind, note: '<b>é' }],
  });

test('sets and segments find their recording by its signal, and unmatched recordings are named', async () => {
  const [laptop, lab] = [await machine('mine'), await machine('theirs')];
  await addSamples(laptop, ramp(2000, 1), { name: 'theirs' });
  annotate(laptop, 'a', '0v 500u 900a 1999');
  annotate(laptop, 'a', '300v', { heart: 'maternal' });
  annotate(laptop, 'a', '100v', { recordingId: 2 });
  annotate(laptop, 'b', '700v');
  mark(laptop, 'a', 200);
  mark(laptop, 'b', 900);
  expect(merge(lab, pack(laptop))).toMatchObject([
    { name: 'theirs', outcome: 'added' },
    { name: 'theirs', outcome: 'unmatched', message: expect.stringContaining('Import it') },
  ]);
  expect(setsIn(lab)).toEqual({ a: '0v 500u 900a 1999', 'a-maternal': '300v' });
  expect(lab.recordings.segments(1)).toMatchObject([{ annotator: 'a', start: 200, end: 300, note: '<b>é' }]);
  expect(lab.recordings.get(1).state).toBe('in-review');
});

test('a newer file updates the set by an edit that can be undone, and an older one changes nothing', async () => {
  const [laptop, lab] = [await machine(), await machine()];
  annotate(laptop, 'a', '100v 500');
  const old = pack(laptop);
  merge(lab, old);
  annotate(laptop, 'a', '100v 520v');
  expect([outcome(lab, pack(laptop)), outcome(lab, old)]).toEqual(['updated', 'older']);
  expect(setsIn(lab)).toEqual({ a: '100v 520v' });
  expect(lab.edits.reverse('undo', 1, 'a').edit).toMatchObject({
    label: 'Merge a.pinard-sets',
    before: { beats: [{ sample: 520 }] },
  });
  expect(setsIn(lab)).toEqual({ a: '100v 500' });
});

test('work that changed on both machines is kept twice, and later files follow their own version', async () => {
  const [laptop, lab] = [await machine(), await machine()];
  annotate(laptop, 'a', '100v');
  merge(lab, pack(laptop));
  annotate(lab, 'a', '100v 500v');
  annotate(laptop, 'a', '100u');
  expect(merge(lab, pack(laptop))).toMatchObject([
    { outcome: 'conflict', message: expect.stringContaining('a (version 2)') },
  ]);
  annotate(laptop, 'a', '100u 900v');
  merge(lab, pack(laptop));
  expect(setsIn(lab)).toEqual({ a: '100v 500v', 'a (version 2)': '100u 900v' });
});

test("work goes on in a copy of the study's folder, and comes home without a conflict", async () => {
  const first = await machine();
  annotate(first, 'a', '100v');
  first.close();
  const copy = join(scratchFolder(), 'copy');
  cpSync(first.folder, copy, { recursive: true });
  const [lab, laptop] = [openStudy(first.folder), openStudy(copy)];
  annotate(laptop, 'a', '100v 500v');
  expect(outcome(lab, pack(laptop))).toBe('updated');
  annotate(lab, 'a', '500v');
  expect(outcome(laptop, pack(lab))).toBe('updated');
  expect(setsIn(laptop)).toEqual({ a: '500v' });
});

test('in any order of edits and merges on three machines, no work is lost and merging twice changes nothing', async () => {
  const studies = [await machine(), await machine(), await machine()];
  const step = fc.tuple(
    fc.constantFrom('beat', 'segment', 'pack', 'pack', 'merge', 'merge', 'merge'),
    fc.nat(2),
    fc.nat(9),
  );
  const outcomes = new Set();
  let runCount = 0;
  await fc.assert(
    fc.property(fc.array(step, { minLength: 20, maxLength: 30 }), (steps) => {
      const who = `p${runCount++}`;
      // Every edit adds a mark of its own, so a version has lost nothing if it has all of another's marks.
      const marksOf = (study, name) => [
        ...(beatsOf(study, name)?.split(' ') ?? []),
        ...study.recordings.segments(1).flatMap(({ annotator, start }) => (annotator === name ? `s${start}` : [])),
      ];
      const holds = (study, name, wanted) => new Set(marksOf(study, name)).isSupersetOf(new Set(wanted));
      const files = [];
      for (const [i, [action, machineIndex, pick]] of steps.entries()) {
        const study = studies[machineIndex];
        const own = marksOf(study, who);
        if (action === 'beat') annotate(study, who, `${beatsOf(study, who) ?? ''} ${50 * i}v`);
        if (action === 'segment') mark(study, who, 50 * i);
        if (action === 'pack' && own.length > 0) files.push({ bytes: pack(study, who), sent: own });
        if (action !== 'merge' || files.length === 0) continue;
        const { bytes, sent } = files[pick % files.length];
        const [result] = merge(study, bytes);
        outcomes.add(result.outcome);
        const keptAs = /p\d+ \(version \d+\)/.exec(result.message)?.[0] ?? who;
        expect(keptAs !== who).toBe(
          !own.every((each) => sent.includes(each)) && !sent.every((each) => own.includes(each)),
        );
        expect([holds(study, who, own), holds(study, keptAs, sent)]).toEqual([true, true]);
        const once = JSON.stringify(everything(study));
        expect(['unchanged', 'older']).toContain(outcome(study, bytes));
        expect(JSON.stringify(everything(study))).toBe(once);
      }
    }),
    { numRuns: 30 },
  );
  expect([...outcomes].sort()).toEqual(['added', 'conflict', 'older', 'unchanged', 'updated']);
});

test('any beats come back from a file exactly', async () => {
  const beat = fc.record({
    sample: fc.nat(2 ** 31),
    confidence: fc.float({ min: 0, max: 1, noNaN: true }),
    flag: fc.nat(3),
  });
  await fc.assert(
    fc.property(fc.uniqueArray(beat, { selector: ({ sample }) => sample }), (list) => {
      const beats = list.sort((a, b) => a.sample - b.sample);
      const sets = [{ heart: 'fetal', copiedFrom: null, ...packBeats(beats) }];
      const work = { name: 'r', signalHash: '0'.repeat(64), history: ['0'.repeat(12)], sets, segments: [] };
      const file = decodeSetsFile(encodeSetsFile({ annotator: 'a', recordings: [work] }), 'f');
      expect(unpackBeats(file.recordings[0].sets[0])).toEqual(beats);
    }),
  );
});

test('a file that is damaged, cut short, newer or of another kind is refused by name, and nothing changes', async () => {
  const [laptop, lab] = [await machine(), await machine()];
  annotate(laptop, 'a', '100v 500v');
  mark(laptop, 'a', 200, 'quality-a');
  mark(laptop, 'a', 400, 'quality-c');
  const bytes = pack(laptop);
  const text = gunzipSync(bytes).toString();
  const altered = (from, to) => Buffer.from(text.replace(from, to));
  const before = everything(lab);
  for (const [bad, cause] of [
    [Buffer.from('sample,time_s'), 'is not a file of'],
    [Buffer.alloc(0), 'is not a file of'],
    [bytes.subarray(0, -9), 'does not unpack'],
    [altered('"version":1', '"version":2'), 'newer Pinard'],
    [altered('[100,400]', '[100,1900]'), 'past the end of rec'],
    [altered('[100,400]', '[100,0]'), 'share a sample'],
    [altered('[100,400]', '[100]'), 'differ in length'],
    [altered('"start":400', '"start":250'), 'contradict each other'],
  ]) {
    expect(() => merge(lab, bad)).toThrow(new RegExp(`^a.pinard-sets .*${cause}`));
  }
  // The first ten bytes are gzip's header, which no checksum covers, and the last before its trailer has spare bits.
  await fc.assert(
    fc.property(fc.integer({ min: 10, max: bytes.length - 10 }), (at) => {
      expect(() => merge(lab, bytes.with(at, bytes[at] ^ 0xff))).toThrow(InputError);
    }),
  );
  expect(everything(lab)).toEqual(before);
  expect(outcome(lab, Buffer.from(text))).toBe('added');
});
