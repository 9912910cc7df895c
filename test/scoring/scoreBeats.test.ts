import { describe, expect, test } from 'vitest';
import { beatsAt, Flag } from '../../src/core/beats/beats.ts';
import { scoreBeats } from '../../src/core/scoring/scoreBeats.ts';

const at = (...samples) => beatsAt(samples, 1000);
const segment = (start, end, kind = 'quality-c') => ({ start, end, kind, note: '' });

test('three hits, a miss and two false beats give the textbook rates', () => {
  const score = scoreBeats(at(500, 1000, 1500, 2000), at(510, 700, 980, 1540, 2200));
  expect(score).toMatchObject({ tp: 3, fp: 2, fn: 1, sensitivity: 75, ppv: 60, accuracy: 50 });
  expect(score.f1).toBeCloseTo(66.667);
  expect(score.timingErrorMs).toBeCloseTo(70 / 3);
  expect(score.timingBiasMs).toBeCloseTo(10);
  expect(score.leftOut).toEqual({ referenceBeats: 0, testBeats: 0, unusableS: 0 });
});

test('a tighter tolerance turns a hit into a miss and a false beat', () => {
  expect(scoreBeats(at(500), at(530), 0.02)).toMatchObject({ tp: 0, fp: 1, fn: 1 });
});

test('no detections give rates of 0 and no errors, never a perfect score', () => {
  expect(scoreBeats(at(500, 1000), at())).toMatchObject({
    f1: 0,
    timingErrorMs: null,
    heartRateErrorBpm: null,
    rrErrorMs: null,
    intervalCoverage: 0,
  });
});

test('a missed beat halves the heart rate over two of four intervals', () => {
  const score = scoreBeats(at(0, 500, 1000, 1500, 2000), beatsAt([0, 250, 750, 1000], 500));
  expect(score.heartRateErrorBpm).toBeCloseTo(60 / Math.SQRT2);
  expect(score.rrErrorMs).toBeCloseTo(500 / Math.SQRT2);
  expect(score.meanHeartRateErrorPercent).toBeCloseTo(25);
  expect(score.meanRrErrorPercent).toBeCloseTo(50);
});

test('a long silence lowers the coverage and adds no heart-rate error', () => {
  const reference = beatsAt(
    Array.from({ length: 11 }, (_, i) => 500 * i),
    1000,
  );
  expect(scoreBeats(reference, at(0, 500, 4500, 5000))).toMatchObject({ intervalCoverage: 20, heartRateErrorBpm: 0 });
});

describe('leaving out', () => {
  const doubted = at(500, 1000, 1500, 2000);
  doubted.flags[1] = doubted.flags[3] = Flag.Unverifiable;
  const detected = at(500, 1100, 1500, 1600, 2000, 9000);

  test('unverifiable beats count unless asked otherwise', () => {
    expect(scoreBeats(doubted, detected)).toMatchObject({ tp: 3, fp: 3, fn: 1 });
  });

  test('an unverifiable beat takes the detections around it along, and no others', () => {
    expect(scoreBeats(doubted, detected, 0.05, { unverifiable: true })).toMatchObject({
      tp: 2,
      fp: 2,
      fn: 0,
      leftOut: { referenceBeats: 2, testBeats: 2 },
    });
  });

  test('overlapping unusable segments count once, end before their last sample, and other kinds stay in', () => {
    const unusable = [segment(1200, 2000), segment(1000, 1600), segment(0, 900, 'movement')];
    expect(scoreBeats(at(500, 1000, 1500, 2000, 2500), at(500, 1250, 2000, 2500), 0.05, { unusable })).toMatchObject({
      tp: 3,
      fp: 0,
      fn: 0,
      heartRateErrorBpm: 0,
      leftOut: { referenceBeats: 2, testBeats: 1, unusableS: 1 },
    });
  });

  test("a segment's edge does not split a pair", () => {
    const score = scoreBeats(at(990, 1990), at(1010, 2010), 0.05, { unusable: [segment(1000, 2000)] });
    expect(score).toMatchObject({ tp: 1, fp: 0, fn: 0 });
  });
});
