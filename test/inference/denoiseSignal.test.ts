import { expect, test } from 'vitest';
import { signalOf } from '../../src/core/recording/recording.ts';
import { denoiseSignal } from '../../src/neural/inference/denoiseSignal.ts';

const RATE = 100;

async function denoised(samples, denoise) {
  const pieces = [] as number[];
  await denoiseSignal({ denoise }, undefined, signalOf(samples, RATE), (piece) => pieces.push(...piece));
  return pieces;
}

test.each([2, 300, 6800, 6801, 20_000])('%i samples come out in order, a minute or so at a time', async (length) => {
  const samples = Float64Array.from({ length }, (_, i) => i + 1);
  const lengths = [] as number[];
  const result = await denoised(samples, async (block) => {
    lengths.push(block.length);
    return block.map((value) => -value);
  });
  expect(result.map(Math.round)).toEqual([...samples].map((value) => -value));
  expect(Math.max(...lengths)).toBeLessThanOrEqual(70 * RATE);
});

test('missing samples stay missing, also across blocks, and the network never meets one', async () => {
  const samples = Float64Array.from({ length: 10_000 }, (_, i) => Math.sin(i));
  samples.fill(NaN, 0, 3).fill(NaN, 4000, 5100).fill(NaN, -1);
  const result = await denoised(samples, async (block) => {
    expect(block.every(Number.isFinite)).toBe(true);
    return block;
  });
  expect(result.map(Number.isNaN)).toEqual([...samples].map(Number.isNaN));
});

test.each([7, NaN])('no beat is drawn on a line that is %d throughout', async (value) => {
  const samples = new Float64Array(500).fill(value);
  expect(await denoised(samples, async (block) => block.map((_, i) => i))).toEqual([...samples]);
});
