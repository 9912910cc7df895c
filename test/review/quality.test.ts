import { expect, test } from 'vitest';
import { beatsAt } from '../../src/core/beats/beats.ts';
import { beatShapes } from '../../src/core/gallery/beatShapes.ts';
import { crossesBox, outliers, SHAPE_POINTS } from '../../src/core/gallery/galleryBeats.ts';
import { blockBeats, blocksBetween } from '../../src/core/quality/blockBeats.ts';
import { gradeQuality } from '../../src/core/quality/gradeQuality.ts';
import { qualityRuns, qualitySegments } from '../../src/core/quality/qualitySegments.ts';
import { signalOf } from '../../src/core/recording/recording.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';

/** The letters of the grades that a channel has anywhere in a stretch. */
function gradesOf({ recording, fetal, maternal }, channel) {
  const blocks = blocksBetween(0, recording.length / recording.rate);
  const runs = qualityRuns(
    blocks.map((block) => [block, gradeQuality(recording.channels[channel], blockBeats(block, fetal, maternal))]),
  );
  return (fromS = 0, toS = Infinity) =>
    [...new Set(runs.filter(({ startS, endS }) => startS < toS && endS > fromS).map(({ kind }) => kind.at(-1)))]
      .sort()
      .join('');
}

const QUIET = { seed: 3, seconds: 40, rate: 500, preset: 'clean', noiseUv: 0.2, fetalUv: 30 };

test.each(['missing', 'flat', 'hum'])(
  'a lost electrode that reads as %s is C, then and there only',
  (lostElectrode) => {
    const simulation = simulate({ ...QUIET, seconds: 71, electrodeLossesPerMin: 0.5, lostElectrode });
    const { startS, endS, channel } = simulation.episodes.find(({ kind }) => kind === 'electrode-loss');
    const lost = gradesOf(simulation, channel - 1);
    expect(lost(startS + 2, endS - 2)).toBe('c');
    expect(lost(0, startS - 4) + lost(endS + 4)).toMatch(/^[ab]+$/);
    expect(gradesOf(simulation, channel % 4)()).toMatch(/^[ab]+$/);
  },
);

test('the grade falls from A through B to C as noise grows', () => {
  const grades = [0.2, 1, 2, 4, 8, 16, 64].map((noiseUv) =>
    gradesOf(simulate({ ...QUIET, seconds: 12, noiseUv }), 0)(4, 6),
  );
  expect(grades.join('')).toMatch(/^a+b+c+$/);
});

test('the height of electrode motion is C, and so is all after the fetal signal stops', () => {
  const shaken = simulate({ ...QUIET, motionsPerMin: 1, motionUv: 1000 });
  const { startS, endS } = shaken.episodes.find(({ kind }) => kind === 'motion');
  expect(gradesOf(shaken, 0)((startS + endS) / 2, (startS + endS) / 2 + 0.01)).toBe('c');
  const stopped = gradesOf(simulate({ ...QUIET, fetalSignalShare: 0.5 }), 0);
  expect([stopped(0, 18), stopped(22)]).toEqual(['a', 'c']);
});

test('marks with no fetus under them are C, and so is a dead channel', () => {
  const fetal = beatsAt(
    Array.from({ length: 90 }, (_, i) => 100 + 213 * i),
    500,
  );
  expect(gradesOf({ ...simulate({ ...QUIET, noiseUv: 3, fetuses: 0 }), fetal }, 0)()).toBe('c');
  expect(gradeQuality(signalOf(new Float64Array(1500), 500), blockBeats(0, fetal))).toEqual(['quality-c', 'quality-c']);
});

test('adopted grades are cut to the stretch, and leave out what is marked already', () => {
  const runs = qualityRuns([[0, ['quality-a', 'quality-a', 'quality-c', 'quality-b']]]);
  const segments = qualitySegments(runs, { start: 50, end: 500, rate: 100, note: '' }, [{ start: 100, end: 200 }]);
  expect(segments.map(({ start, end, kind }) => `${start}-${end} ${kind.at(-1)}`)).toEqual([
    '50-100 a',
    '200-400 a',
    '400-500 c',
  ]);
});

test('the outliers of the gallery are the marks that were put beside their beats', () => {
  const { fetalEcg, fetal } = simulate(QUIET);
  const misplaced = [7, 30, 31, 66];
  const marks = beatsAt(
    fetal.samples.map((sample, i) => sample + (misplaced.includes(i) ? 15 : 0)),
    500,
  );
  const { shapes, likeness } = beatShapes(fetalEcg.channels[0], blockBeats(0, marks), 'fetal');
  const beats = Array.from(likeness, (each, index) => ({ index, likeness: each, isOnMother: false }));
  expect(shapes).toHaveLength(marks.samples.length * SHAPE_POINTS);
  expect(outliers(beats).map(({ index }) => index)).toEqual(misplaced);
});

test("a beat that is faint because it lies on the mother's is no outlier", () => {
  const some = (values, isOnMother) => values.map((likeness) => ({ likeness, isOnMother }));
  const beats = [...some([0.4, ...Array(20).fill(0.95)], false), ...some([0.3, 0.4, 0.6, 0.8, 0.9], true)];
  expect(outliers(beats)).toEqual([{ likeness: 0.4, isOnMother: false }]);
});

test('a box takes a line that passes through it between two points, and not one that passes by', () => {
  const shape = Float32Array.of(0, 10, 0);
  expect(crossesBox(shape, { firstPoint: 0.4, lastPoint: 0.6, low: 4.5, high: 5.5 })).toBe(true);
  expect(crossesBox(shape, { firstPoint: 0.8, lastPoint: 1.2, low: 4.5, high: 5.5 })).toBe(false);
});
