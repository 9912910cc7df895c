import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { inBatches } from '../../src/neural/inference/inBatches.ts';
import { interleave } from '../../src/neural/inference/interleave.ts';
import { inWindows } from '../../src/neural/inference/inWindows.ts';

const echo = async (windows) => [...windows];
const deinterleave = (frames, count) =>
  Array.from({ length: count }, (_, c) => Float64Array.from(frames.filter((_, i) => i % count === c)));
const asItIs = (window) => ({ input: interleave(window), restore: (output) => deinterleave(output, window.length) });
const largestStep = (values) => Math.max(...values.slice(1).map((value, i) => Math.abs(value - values[i])));

test('channels of any length come back as they were through a model that changes nothing', async () => {
  const sizes = [fc.integer({ min: 1, max: 900 }), fc.integer({ min: 2, max: 64 }), fc.nat(63)] as const;
  await fc.assert(
    fc.asyncProperty(...sizes, async (total, length, overlap) => {
      const channels = [1, -2].map((slope) => Float64Array.from({ length: total }, (_, i) => slope * (i + 1)));
      const joined = await inWindows(channels, { length, overlap: overlap % length }, echo, (window) => {
        expect(window.map((channel) => channel.length)).toEqual([length, length]);
        return asItIs(window);
      });
      expect(joined.map((channel) => channel.map(Math.round))).toEqual(channels);
    }),
    { numRuns: 60 },
  );
});

test('windows that disagree fade into each other without a step', async () => {
  const alternating = async (windows) => windows.map((window, w) => window.map(() => w % 2));
  const [joined] = await inWindows([new Float64Array(2000)], { length: 400, overlap: 100 }, alternating, asItIs);
  expect([Math.min(...joined), Math.max(...joined)]).toEqual([0, 1]);
  expect(largestStep(joined)).toBeLessThan(0.04);
});

test("what a model makes of a window's edge does not reach the result", async () => {
  const badEdges = async (windows) => windows.map((window) => window.fill(1, 0, 5).fill(1, -5));
  const [joined] = await inWindows([new Float64Array(2000)], { length: 400, overlap: 100 }, badEdges, asItIs);
  expect(Math.max(...joined.subarray(5, -5))).toBeLessThan(1e-4);
});

test('a signal shorter than a window is mirrored to fill it', async () => {
  const seen = [] as number[];
  await inWindows([Float64Array.of(1, 2, 3)], { length: 8, overlap: 2 }, echo, (window) => {
    seen.push(...window[0]);
    return asItIs(window);
  });
  expect(seen).toEqual([1, 2, 3, 2, 1, 2, 3, 2]);
});

test('running out of memory halves the batch, for later calls too, and loses no window', async () => {
  const [sizes, notes] = [[] as number[], [] as string[]];
  const roomForTwo = async (windows, count) => {
    sizes.push(count);
    if (count > 2) throw new Error('Failed to allocate memory for requested buffer');
    return windows.map((value) => -value);
  };
  const run = inBatches(roomForTwo, 8, (note) => notes.push(note));
  const windows = Array.from({ length: 9 }, (_, w) => Float32Array.of(w + 1, 10));
  expect(await run(windows)).toEqual(windows.map(([first]) => Float32Array.of(-first, -10)));
  await run(windows.slice(0, 3));
  expect(sizes).toEqual([8, 4, 2, 2, 2, 2, 1, 2, 1]);
  expect(notes).toHaveLength(2);
});

test.each(['out of memory', 'a wrong shape'])('%s with a single window is an error', async (message) => {
  await expect(inBatches(() => Promise.reject(new Error(message)), 2)([Float32Array.of(1)])).rejects.toThrow(message);
});
