import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { extract } from '../../bench/support/extract.ts';
import { applyChange } from '../../src/core/beats/beatChange.ts';
import { beatsAt, beatsFromList, Flag, listBeats } from '../../src/core/beats/beats.ts';
import { readAll } from '../../src/core/recording/recording.ts';
import { describeChange } from '../../src/core/review/describeChange.ts';
import { withoutEdited } from '../../src/core/review/differences.ts';
import { fetalResidual } from '../../src/core/review/fetalResidual.ts';
import { proposeChange } from '../../src/core/review/proposeChange.ts';
import { retrack } from '../../src/core/review/retrack.ts';
import { retrackPlan } from '../../src/core/review/retrackPlan.ts';
import { reviewBlocks, timesWithin } from '../../src/core/review/reviewBlocks.ts';
import { blockDoubts, reviewQueue } from '../../src/core/review/reviewQueue.ts';
import { secondOpinion } from '../../src/core/review/secondOpinion.ts';
import { scoreBeats } from '../../src/core/scoring/scoreBeats.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';

const NO_HAND_EDITS = { placed: [], emptied: [] };
const verified = (sample) => ({ sample, confidence: 1, flag: Flag.Verified });
const unreviewed = (sample) => ({ sample, confidence: 1, flag: Flag.Unreviewed });
const f1 = (truth, beats) => scoreBeats(truth, beats, 0.05).f1;
const stretchAt = ({ stretches }, sample) =>
  stretches.find(({ startS, endS }) => startS <= sample / 1000 && sample / 1000 <= endS);

/** One simulated block. `damage` may change the samples before they are filtered. */
function simulated(options, damage = () => {}) {
  const { recording, fetal, maternal } = simulate({ seed: 1, seconds: 40, ...options });
  const [block] = reviewBlocks(recording.length, 1000);
  const channels = recording.channels.map(readAll);
  channels.forEach(damage);
  const residual = fetalResidual(channels, 1000, timesWithin(maternal, block));
  const audit = (beats, rivals) => {
    const opinion = secondOpinion(residual, timesWithin(beats, block));
    const queue = reviewQueue([blockDoubts({ fetal: beats, maternal, rivals }, block, opinion)], beats, block.end);
    return { ...queue, proposal: { beats: opinion.beats, block } };
  };
  const retracked = (beats, hand = NO_HAND_EDITS) => applyChange(beats, retrack(residual, block, block, beats, hand));
  return { truth: fetal, block, audit, retracked };
}

function queueByRhythm(fetal, length, segments) {
  const sets = { fetal, maternal: beatsAt([], 1000) };
  const doubts = reviewBlocks(length, 1000).map((block) => blockDoubts(sets, block, undefined));
  return reviewQueue(doubts, fetal, length, segments);
}

const clear = simulated({ preset: 'normal' });

test('a dropped, an added and a moved beat head the queue, each named, counted, and mended by its fix', () => {
  const { samples } = clear.truth;
  const [dropped, added, moved] = [samples[15], samples[40] + 220, samples[70] + 70];
  const spoilt = applyChange(clear.truth, { remove: [dropped, samples[70]], put: [added, moved].map(unreviewed) });
  const queue = clear.audit(spoilt);
  const stretches = [dropped, added, moved].map((sample) => stretchAt(queue, sample));
  expect(new Set(queue.stretches.slice(0, 3))).toEqual(new Set(stretches));
  expect(stretches.map(({ reason }) => reason.split(',')[0])).toEqual(['missed beat', 'extra beat', 'misplaced beat']);
  expect(Math.round(queue.errorsLeft)).toBe(3);

  const fixes = stretches.map(({ startS, endS }) =>
    proposeChange(spoilt, queue.proposal, { start: startS * 1000, end: endS * 1000 }, () => false),
  );
  expect(fixes.map((fix) => describeChange(fix, 1000))).toEqual(['add 1 beat', 'drop 1 beat', 'move 1 beat']);
  expect(f1(clear.truth, fixes.reduce(applyChange, spoilt))).toBe(100);
  expect(clear.audit(clear.truth).errorsLeft).toBeLessThan(0.5);
});

test('a run of marks with a perfect rhythm is queued if it is off the beats', () => {
  const run = [...clear.truth.samples.slice(30, 50)];
  const drifting = run.map((sample, i) => unreviewed(Math.round(sample + 120 * Math.sin((Math.PI * i) / 19))));
  const spoilt = applyChange(clear.truth, { remove: run, put: drifting });
  expect(stretchAt(queueByRhythm(spoilt, 40_000), drifting[10].sample)).toBeUndefined();
  expect(stretchAt(clear.audit(spoilt), drifting[10].sample).doubt).toBeGreaterThan(0.9);
});

test('a method that mostly agrees has a say where it differs, and a poor one has none', () => {
  const { samples } = clear.truth;
  const lacking = (remove) => [applyChange(clear.truth, { remove, put: [] })];
  expect(stretchAt(clear.audit(clear.truth, lacking([samples[20]])), samples[20]).reason).toContain('methods disagree');
  expect(clear.audit(clear.truth, lacking([...samples.slice(20, 60)]))).toEqual(clear.audit(clear.truth));
});

test('beats marked through lost signal are queued as such, and re-tracking keeps them', () => {
  const lost = simulated({ preset: 'normal' }, (channel) => channel.fill(NaN, 15_000, 21_000));
  const queue = lost.audit(lost.truth);
  expect(stretchAt(queue, 18_000).reason).toContain('signal loss');
  expect(f1(lost.truth, lost.retracked(lost.truth))).toBe(100);
  const silent = applyChange(lost.truth, {
    remove: [...lost.truth.samples].filter((s) => s > 15_000 && s < 21_000),
    put: [],
  });
  expect(stretchAt(lost.audit(silent), 18_000)).toMatchObject({ reason: 'signal loss', isSilent: true });
});

test('verifying settles a doubt, accepting unseen does not, and only an unusable segment settles a silence', () => {
  const samples = Array.from({ length: 40 }, (_, i) => 250 + 500 * i).filter((sample) => sample !== 5250);
  const flagged = (flag) => ({ ...beatsAt(samples, 1000), flags: new Uint8Array(samples.length).fill(flag) });
  const reasons = (...queued) =>
    queueByRhythm(...queued)
      .stretches.filter(({ startS }) => startS > 1)
      .map(({ reason }) => reason);
  expect(reasons(flagged(Flag.Accepted), 30_000)).toEqual(['no fetal heartbeat found', 'odd interval']);
  expect(reasons(flagged(Flag.Verified), 30_000)).toEqual(['no fetal heartbeat found']);
  expect(reasons(flagged(Flag.Unreviewed), 30_000, [{ start: 19_800, end: 30_000, kind: 'quality-c' }])).toEqual([
    'odd interval',
  ]);
});

test('for any beats, the stretches are ranked, lie within the recording apart from each other, and hold every unsure beat', async () => {
  const steps = fc.array(
    fc.tuple(fc.oneof(fc.integer({ min: 1, max: 900 }), fc.constant(430), fc.constant(2500)), fc.boolean()),
    { maxLength: 200, size: 'max' },
  );
  await fc.assert(
    fc.property(steps, (list) => {
      let sample = 0;
      const beats = list.map(([step, isSure]) => ({ ...unreviewed((sample += step)), confidence: isSure ? 1 : 0.5 }));
      const queue = queueByRhythm(beatsFromList(beats, 1000), sample + 100);
      const doubts = queue.stretches.map(({ doubt }) => doubt);
      expect(doubts).toEqual(doubts.toSorted((a, b) => b - a));
      const edges = queue.stretches
        .toSorted((a, b) => a.startS - b.startS)
        .flatMap(({ startS, endS }) => [startS, endS]);
      expect([0, ...edges, (sample + 100) / 1000].every((edge, i, all) => i === 0 || edge >= all[i - 1])).toBe(true);
      expect(beats.filter((beat) => beat.confidence < 1 && !stretchAt(queue, beat.sample))).toEqual([]);
    }),
  );
});

test('an extraction lists the time after the heartbeat stops, and re-tracking invents no beats there', async () => {
  const options = { seed: 1, seconds: 60, preset: 'fetus-stops' };
  const { recording, fetal } = simulate(options);
  const { review } = await extract(recording);
  expect(stretchAt({ stretches: review }, 55_000).reason).toBe('no fetal heartbeat found');
  const anchored = applyChange(fetal, { remove: [], put: [...fetal.samples.slice(0, 8)].map(verified) });
  expect(simulated(options).retracked(anchored).samples.at(-1)).toBeLessThan(fetal.samples.at(-1) + 1500);
});

test('re-tracking finds a minute’s beats from four marks, and none from marks on noise', () => {
  const marks = beatsFromList([...clear.truth.samples.slice(40, 44)].map(verified), 1000);
  expect(f1(clear.truth, clear.retracked(marks))).toBeGreaterThan(98);
  expect(simulated({ preset: 'no-fetus' }).retracked(marks).samples.length).toBeLessThan(10);
});

test.each([
  ['ventricular beats', { preset: 'ectopic', ectopicKind: 'ventricular' }],
  ['atrial beats', { preset: 'ectopic', ectopicKind: 'atrial' }],
  ['a Wenckebach block', { heartBlock: 'wenckebach' }],
])('neither re-tracking nor the queue’s fixes make a regular rhythm of %s', (_, options) => {
  const { truth, audit, retracked } = simulated(options);
  expect(f1(truth, retracked(truth))).toBeGreaterThan(98);
  const fixes = proposeChange(truth, audit(truth).proposal, { start: 1000, end: 39_000 }, () => false);
  expect(f1(truth, applyChange(truth, fixes))).toBeGreaterThan(97.5);
});

test('re-tracking keeps what a person set, however wrong, and leaves empty what they emptied', () => {
  const { samples } = clear.truth;
  const wrong = [
    verified(samples[10] + 90),
    { ...verified(samples[20] + 90), flag: Flag.Unverifiable },
    { ...verified(samples[30] + 90), flag: Flag.Accepted },
    unreviewed(samples[40] + 90),
  ];
  const remove = [10, 20, 30, 40, 50, 60, 70].map((i) => samples[i]);
  const edited = applyChange(clear.truth, { remove, put: [...wrong, unreviewed(samples[70] + 90)] });
  const result = clear.retracked(edited, { placed: [samples[40] + 90], emptied: [samples[50]] });
  expect(listBeats(result)).toEqual(expect.arrayContaining(wrong));
  const isMarked = (sample) => result.samples.some((other) => Math.abs(other - sample) < 50);
  expect(remove.map(isMarked)).toEqual([false, false, false, false, false, true, true]);
});

test('the minute that is re-tracked holds the cursor well inside, and the whole leaves nothing out', () => {
  const recording = { length: 1_200_000, rate: 1000 };
  for (let cursorS = 0; cursorS < 1200; cursorS += 7) {
    const [{ span }, ...more] = retrackPlan(recording, cursorS, 'minute');
    expect(more).toEqual([]);
    expect(span.start).toBeLessThanOrEqual(Math.max(0, cursorS - 10) * 1000);
    expect(span.end).toBeGreaterThanOrEqual(Math.min(1200, cursorS + 10) * 1000);
  }
  const covered = new Uint8Array(recording.length);
  for (const { span } of retrackPlan(recording, 500, 'recording')) covered.fill(1, span.start, span.end);
  expect(covered.includes(0)).toBe(false);
});

test('a proposal gives way where the set was edited after it was made', () => {
  const before = beatsAt([500, 1000, 1600, 2000, 3000], 1000);
  const now = applyChange(before, { remove: [], put: [verified(1600)] });
  const proposal = { remove: [1600], put: [1500, 2500].map(unreviewed) };
  expect(withoutEdited(proposal, before, now)).toEqual({ remove: [], put: [unreviewed(2500)] });
});
