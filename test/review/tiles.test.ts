import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { displayed } from '../../src/core/display/displayed.ts';
import { RecentTiles } from '../../src/core/display/RecentTiles.ts';
import { typicalSwing } from '../../src/core/display/typicalSwing.ts';
import { signalOf } from '../../src/core/recording/recording.ts';
import { TilePyramid } from '../../src/main/tiles/TilePyramid.ts';
import { TileCache } from '../../src/renderer/strip/TileCache.ts';
import { TimeScale } from '../../src/renderer/strip/TimeScale.ts';
import { traceColumns } from '../../src/renderer/strip/traceColumns.ts';

const always = () => true;
const wave = (length, at) => Float64Array.from({ length }, (_, i) => at(i));
const sine = (hz, i) => Math.sin((2 * Math.PI * hz * i) / 1000);
const channelOf = (samples, more = {}) => ({ ...signalOf(samples, 1000), unit: 'uV', role: 'abdominal', ...more });

/** A day of zeros at 1 kHz with one spike, which counts the samples read from it. */
function day(spikeAt) {
  const signal = {
    rate: 1000,
    length: 86_400_000,
    samplesRead: 0,
    read(start, end) {
      signal.samplesRead += end - start;
      const samples = new Float64Array(end - start);
      if (spikeAt >= start && spikeAt < end) samples[spikeAt - start] = 7;
      return samples;
    },
  };
  return signal;
}

test('a bucket at any level holds the extremes of its samples, or NaN if all are missing', async () => {
  const samples = wave(700_001, (i) => (i > 9000 && i < 20_000 ? NaN : Math.fround(sine(7.3, i) * (i % 977))));
  const pyramid = new TilePyramid();
  await fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 6 }),
      fc.constantFrom(14_000, 700_000, 524_288),
      fc.nat(300_000),
      (level, at, back) => {
        const size = 4 ** level;
        const bucket = Math.floor(Math.max(0, at - (back % 2 ? back : 0)) / size);
        const present = samples.slice(bucket * size, (bucket + 1) * size).filter(Number.isFinite);
        const tile = pyramid.tile(signalOf(samples, 1000), 'a', level, Math.floor(bucket / 2048), always);
        const expected = present.length > 0 ? [Math.min(...present), Math.max(...present)] : [NaN, NaN];
        expect([...tile.subarray(2 * (bucket % 2048), 2 * (bucket % 2048) + 2)]).toEqual(expected);
      },
    ),
  );
});

test('the first strip of a 24-hour recording reads less than a thousandth of it', () => {
  const signal = day(0);
  const shown = displayed({ ...signal, unit: 'uV', role: 'abdominal' }, true);
  typicalSwing(shown);
  new TilePyramid().tile(shown, 'a', 0, 20_000, always);
  expect(signal.samplesRead).toBeLessThan(signal.length / 1000);
});

test('a coarse tile is made in small steps, reads nothing twice, and keeps a one-sample spike', () => {
  const signal = day(5_000_123);
  const pyramid = new TilePyramid();
  let tile = null;
  while (!tile) {
    const before = signal.samplesRead;
    tile = pyramid.tile(signal, 'a', 6, 0, () => signal.samplesRead === before);
    expect(signal.samplesRead - before).toBeLessThanOrEqual(131_072);
  }
  expect(signal.samplesRead).toBe(2048 * 4096);
  expect(tile.indexOf(7)).toBe(2 * Math.floor(5_000_123 / 4096) + 1);
});

test('the filter takes out offset, wander and hum, keeps the QRS band in place, and leaves no seam', () => {
  const millivolts = wave(30_000, (i) => 3 + sine(0.2, i) + 0.2 * sine(50, i) + 0.2 * sine(60, i) + 0.1 * sine(20, i));
  const shown = displayed(channelOf(millivolts, { unit: 'mV' }), true);
  const whole = shown.read(0, 30_000);
  const pieces = [...shown.read(10_000, 12_048), ...shown.read(12_048, 14_096)];
  pieces.forEach((value, i) => {
    expect(Math.abs(value - 100 * sine(20, 10_000 + i))).toBeLessThan(1);
    expect(Math.abs(value - whole[10_000 + i])).toBeLessThan(0.001);
  });
});

test('missing samples stay missing through the filter, and no others are lost', () => {
  const samples = wave(5000, (i) => (i >= 2000 && i < 2003 ? NaN : sine(20, i)));
  const shown = [...displayed(channelOf(samples), true).read(0, 5000)];
  expect(shown.flatMap((value, i) => (Number.isNaN(value) ? [i] : []))).toEqual([2000, 2001, 2002]);
});

test('a channel that is no ECG is never filtered', () => {
  const pressure = channelOf(new Float64Array(100).fill(20), { unit: 'mmHg', role: 'other' });
  expect(displayed(pressure, true).read(50, 51)[0]).toBe(20);
});

test('neither an artefact nor a dead half sets the automatic gain', () => {
  const samples = wave(90_000, (i) => (i < 50_000 ? 0 : i > 85_000 && i < 85_100 ? 9000 : 40 * sine(2, i)));
  const { low, high } = typicalSwing(signalOf(samples, 1000));
  expect(high - low).toBeCloseTo(80);
  expect(typicalSwing(signalOf(new Float64Array(9).fill(NaN), 1000))).toEqual({ low: -1, high: 1 });
});

test('a contraction trace is scaled to whole contractions', () => {
  const { low, high } = typicalSwing(
    signalOf(
      wave(40_000, (i) => 30 + 20 * sine(0.5, i)),
      4,
    ),
  );
  expect(high - low).toBeCloseTo(40);
});

test('the tiles unused for longest are dropped first', () => {
  const recent = new RecentTiles(80);
  recent.set('a', new Float32Array(10));
  recent.set('b', new Float32Array(10));
  recent.get('a');
  recent.set('c', new Float32Array(10));
  expect(['a', 'b', 'c'].filter((key) => recent.get(key))).toEqual(['a', 'c']);
});

function columnsOf(samples, rate, view, hasLevel = always) {
  const pyramid = new TilePyramid();
  const signal = signalOf(samples, rate);
  const tiles = {
    get: ({ level, index }) => (hasLevel(level) ? pyramid.tile(signal, '', level, index, always) : undefined),
  };
  return traceColumns(
    { source: { runId: 1 }, rate, length: samples.length },
    new TimeScale(view, { width: 1000, ratio: 1 }),
    tiles,
  );
}

test('a one-sample spike is drawn within a pixel of its time at every zoom and rate', async () => {
  await fc.assert(
    fc.property(
      fc.constantFrom(4, 250, 1000),
      fc.integer({ min: 30, max: 100_000 }),
      fc.nat(999),
      (rate, span, permille) => {
        const samples = new Float64Array(200_000);
        const offset = Math.floor((span * permille) / 1000);
        samples[50_001 + offset] = 5;
        const { x, high } = columnsOf(samples, rate, { startS: 50_001 / rate, spanS: span / rate });
        expect(Math.abs(x[high.indexOf(5)] + 0.5 - (1000 * offset) / span)).toBeLessThanOrEqual(1.5);
      },
    ),
  );
});

test('a coarser level stands in until the right one comes, and only no tile at all leaves a hole', () => {
  const samples = wave(100_000, (i) => sine(3, i));
  const view = { startS: 10, spanS: 6 };
  expect(columnsOf(samples, 1000, view)).toMatchObject({ isSharp: true, hasHoles: false });
  const coarse = columnsOf(samples, 1000, view, (level) => level === 3);
  expect(coarse).toMatchObject({ isSharp: false, hasHoles: false });
  expect(Math.max(...coarse.high)).toBeCloseTo(1, 2);
  expect(columnsOf(samples, 1000, view, () => false).hasHoles).toBe(true);
});

test('the cache asks for what is on screen first, asks again for unfinished tiles, and drops stale wishes', async () => {
  const at = (index) => ({ source: { runId: 1 }, level: 0, index });
  const requests = [];
  const cache = new TileCache(
    async (tiles) => {
      requests.push(tiles.map(({ index }) => index));
      return tiles.map(({ index }) => (index === 8 && requests.length < 3 ? null : new Float32Array(1)));
    },
    () => undefined,
  );
  cache.want([at(1)], [at(2)]);
  cache.want([at(7), at(8)], [at(9)]);
  await expect.poll(() => requests).toEqual([[1], [7, 8], [8], [9]]);
});
