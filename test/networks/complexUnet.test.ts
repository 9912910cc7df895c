import { describe, expect, it } from 'vitest';
import { readAll } from '../../src/core/recording/recording.ts';
import { seededRandom } from '../../src/core/signal/random.ts';
import { correlation, rootMeanSquare } from '../../src/core/signal/statistics.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { createMaterial } from '../../src/neural/data/createMaterial.ts';
import { drawUnetExamples } from '../../src/neural/networks/complexUnet/drawUnetExamples.ts';
import { reconstructEachChannel } from '../../src/neural/networks/complexUnet/reconstructEachChannel.ts';
import { findNetwork } from '../../src/neural/networks/networks.ts';
import { startingPoint } from '../../src/neural/training/startingPoint.ts';
import { expectSameForward, relativeError, stirredWeights, takeStep } from '../support/tensors.ts';

const material = createMaterial({ side: 'training', excerpts: [], simulatedShare: 1 });

describe('the variants', () => {
  it.each([
    ['complex-unet', { levels: 3 }],
    ['complex-unet', { activation: 'crelu', convolution: 'product', hop: '16' }],
    ['complex-unet', { activation: 'gk', diagonal: 'time-frequency', hop: '32' }],
    ['complex-unet', { activation: 'group-sort', diagonal: 'none', kernels: 'square', hop: '4', levels: 4 }],
    ['unet', {}],
    ['unet', { spectrogram: 'parts', levels: 6 }],
    ['attention-unet', { kernels: 'square' }],
  ])('%s with %j teaches every weight, and is exported as it is', async (id, options) => {
    const plan = { network: findNetwork(id), options: { width: 4, levels: 2, ...options }, seed: 1 };
    const { recipe, weights } = await startingPoint(plan);
    const { losses, changed } = await takeStep(recipe, recipe.phases[0], material);
    expect(losses.prd).toBeGreaterThan(0);
    expect(changed.toSorted()).toEqual([...weights.keys()].toSorted());
    await expectSameForward(recipe, stirredWeights(recipe));
  });
});

describe('the examples', () => {
  it('hold their target within their input, at the same place and size', () => {
    const scene = material.scene(seededRandom(1), { seconds: 8, channels: 3, preset: 'normal' });
    const silence = scene.fetal.map((channel) => new Float64Array(channel.length));
    const fetusAlone = { ...material, scene: () => ({ ...scene, abdominal: scene.fetal, maternal: silence }) };
    const examples = drawUnetExamples(fetusAlone, seededRandom(2));
    expect(examples.length).toBeGreaterThan(1);
    for (const { input, target } of examples) {
      expect(rootMeanSquare(target)).toBeGreaterThan(1);
      expect(relativeError(input, target)).toBeLessThan(1e-5);
    }
  });

  it('come from the recordings alone when nothing is to be simulated', () => {
    const presets = new Set();
    const scene = material.scene(seededRandom(1), { seconds: 8, channels: 1 });
    const recorded = { ...material, simulates: false, scene: (_, { preset }) => (presets.add(preset), scene) };
    for (let seed = 0; seed < 20; seed++) drawUnetExamples(recorded, seededRandom(seed));
    expect([...presets]).toEqual([undefined]);
  });
});

describe('the steps around the model', () => {
  const passThrough = async (windows) => windows;
  const tone = (rate, length) => Float64Array.from({ length }, (_, i) => 40 * Math.sin((2 * Math.PI * 17 * i) / rate));

  it.each([
    [1000, 10_002],
    [250, 600],
  ])('keep the time and unit of a channel at %i Hz with %i samples', async (rate, length) => {
    const { waveforms, channelNote } = await reconstructEachChannel(
      { abdominal: [tone(rate, length)], rate },
      passThrough,
    );
    const expected = tone(500, (500 * length) / rate);
    expect(relativeError(waveforms[0].samples.slice(500, -500), expected.slice(500, -500))).toBeLessThan(0.03);
    expect(channelNote).toBeUndefined();
  });

  it('run each live channel alone, and say so', async () => {
    const { recording } = simulate({ seed: 3, seconds: 6, rate: 500, channels: 2 });
    const [first, second] = recording.channels.map(readAll);
    const reconstruct = (...abdominal) => reconstructEachChannel({ abdominal, rate: 500 }, passThrough);
    const together = await reconstruct(first, new Float64Array(first.length), second);
    const alone = await reconstruct(second);
    expect(together.waveforms).toHaveLength(2);
    expect(correlation(together.waveforms[1].samples, alone.waveforms[0].samples)).toBeGreaterThan(0.99);
    expect(together.channelNote).toMatch(/each was run alone/);
  });

  it('give the model only numbers across a long gap, and mark the gap', async () => {
    const gapped = tone(500, 15_000).fill(NaN, 2000, 12_000);
    const { waveforms } = await reconstructEachChannel({ abdominal: [gapped], rate: 500 }, passThrough);
    expect(waveforms[0].samples.every(Number.isFinite)).toBe(true);
    expect([1000, 7000, 14_000].map((i) => waveforms[0].missing[i])).toEqual([0, 1, 0]);
  });
});
