import * as tf from '@tensorflow/tfjs-core';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src/core/signal/random.ts';
import { rootMeanSquare } from '../../src/core/signal/statistics.ts';
import { createMaterial } from '../../src/neural/data/createMaterial.ts';
import { inferenceScope } from '../../src/neural/models/exportModel.ts';
import { GAINS_A_FRAME, joinBands, splitBands } from '../../src/neural/networks/cnnEnsemble/bands.ts';
import { drawPairs } from '../../src/neural/networks/denoising/drawPairs.ts';
import { logError } from '../../src/neural/networks/denoising/logError.ts';
import { white } from '../../src/neural/networks/denoising/noises.ts';
import {
  discriminationLoss,
  foolingLoss,
  reconstructionLoss,
} from '../../src/neural/networks/discoGan/discoGanLosses.ts';
import { findNetwork } from '../../src/neural/networks/networks.ts';
import { startingPoint } from '../../src/neural/training/startingPoint.ts';
import { expectSameForward, normals, relativeError, stirredWeights, takeStep } from '../support/tensors.ts';

const simulated = createMaterial({ side: 'training', excerpts: [], simulatedShare: 1 });
const scene = simulated.scene(seededRandom(1), { seconds: 10, channels: 3, preset: 'normal' });
const material = { ...simulated, scene: () => scene };

const recipeOf = async (id, options) => (await startingPoint({ network: findNetwork(id), options, seed: 1 })).recipe;
const partsIn = (names) => [...new Set(names.map((name) => name.split('/')[0]))].toSorted();
const valueOf = (tensor) => tensor.dataSync()[0];
const shortened = (recipe) => ({ ...recipe, example: { input: [64, 1], target: [64, 1] } });

describe('discogan', () => {
  it('teaches the denoiser alone, then all four networks', async () => {
    const recipe = await recipeOf('discogan', { width: 4 });
    const paired = await takeStep(recipe, recipe.phases[0], material);
    expect(partsIn(paired.changed)).toEqual(['toClean']);
    const { losses, changed } = await takeStep(recipe, recipe.phases[1], material);
    expect(partsIn(changed)).toEqual(['isClean', 'isNoisy', 'toClean', 'toNoisy']);
    for (const name of ['paired', 'cycle', 'adversarial', 'discriminators']) expect(losses[name]).toBeGreaterThan(0);
    await expectSameForward(recipe, stirredWeights(recipe));
  });

  it('can be trained on the adversarial losses alone, from the first step', async () => {
    const recipe = await recipeOf('discogan', { width: 4, adversarialShare: 1, pairedWeight: 0, cycleWeight: 0 });
    expect(recipe.phases.map(({ name }) => name)).toEqual(['adversarial']);
    const { losses, changed } = await takeStep(recipe, recipe.phases[0], material);
    expect(losses).toMatchObject({ paired: 0, cycle: 0 });
    expect(partsIn(changed)).toContain('toClean');
  });

  it("has the paper's losses", () => {
    // These logits are the chances 3/4 and 1/5.
    const [real, generated] = [tf.tensor([Math.log(3)]), tf.tensor([-Math.log(4)])];
    expect(valueOf(foolingLoss(generated))).toBeCloseTo(Math.log(5), 5);
    expect(valueOf(discriminationLoss(real, generated))).toBeCloseTo(-Math.log(3 / 4) - Math.log(4 / 5), 5);
    expect(valueOf(reconstructionLoss(tf.tensor([1, -2]), tf.tensor([2, 2])))).toBe(2.5);
  });
});

describe('cnn-ensemble', () => {
  it.each([
    [{}, ['base', 'deep', 'modified']],
    [{ members: 'modified', loss: 'squared', dropout: 0 }, ['modified']],
  ])('with %j teaches each member on a loss of its own, and is exported as it is', async (options, members) => {
    const recipe = await recipeOf('cnn-ensemble', options);
    const weights = stirredWeights(recipe);
    const { losses, changed } = await takeStep(recipe, recipe.phases[0], material);
    expect(Object.keys(losses).toSorted()).toEqual(members);
    expect(changed.toSorted()).toEqual([...weights.keys()].toSorted());
    await expectSameForward(shortened(recipe), weights);
  });

  it("gives the mean of its members' outputs", async () => {
    const weights = stirredWeights(await recipeOf('cnn-ensemble', {}));
    const outputs = [];
    for (const members of ['all', 'base', 'modified', 'deep']) {
      const { forward } = await recipeOf('cnn-ensemble', { members });
      outputs.push(forward(inferenceScope(weights), tf.tensor(normals([32]), [1, 32, 1])).dataSync());
    }
    const [all, base, modified, deep] = outputs;
    expect(
      relativeError(
        all,
        base.map((value, i) => (value + modified[i] + deep[i]) / 3),
      ),
    ).toBeLessThan(1e-5);
    expect(relativeError(all, base)).toBeGreaterThan(0.01);
  });

  it('applies each gain to its own band and moment', () => {
    const tone = (hz) => Float32Array.from({ length: 256 }, (_, i) => Math.sin((2 * Math.PI * hz * i) / 500));
    const [slow, fast] = [tone(10), tone(240)];
    const both = slow.map((value, i) => value + fast[i]);
    // The four lowest of the eight bands always pass, and the others from sample 134 on.
    const gains = Float32Array.from({ length: 16 * GAINS_A_FRAME }, (_, i) => i % 8 < 4 || i >= 67 * 8);
    const bands = splitBands(tf.tensor(both, [1, 256, 1]));
    const output = joinBands(bands, tf.tensor(gains, [1, 16, GAINS_A_FRAME])).dataSync();
    expect(relativeError(output.slice(64, 134), slow.slice(64, 134))).toBeLessThan(0.02);
    expect(relativeError(output.slice(134), both.slice(134))).toBeLessThan(1e-5);
  });
});

describe('the paired loss', () => {
  it('is the logarithm of the weighted error, over a hundredth of the noise and the floor', () => {
    const window = (values) => tf.tensor(values, [1, 2, 1]);
    const batch = { input: window([11, 7]), target: window([1, 0]), weight: window([2, 0]) };
    // The noise is 2 × 10² / 2 = 100, and the error 2 × 3² / 2 = 9.
    expect(valueOf(logError(window([4, 50]), batch, 2))).toBeCloseTo(Math.log(1 + 9 / 3), 5);
  });
});

describe('the examples', () => {
  const none = { noiseAlone: 0, clean: 0, ownNoise: 0, otherNoise: 0 };
  const draw = (shares, from = material) =>
    drawPairs(
      from,
      seededRandom(1),
      { rate: 250, length: 1024 },
      { colour: white, abdominalShare: 0.5, snrDb: [20, 20], shares: { ...none, ...shares } },
    );

  it('have a power of 1, and noise at the stated ratio', () => {
    for (const { input, target } of draw({})) {
      expect(rootMeanSquare(input)).toBeCloseTo(1, 4);
      expect(rootMeanSquare(target) / rootMeanSquare(input.map((value, i) => value - target[i]))).toBeCloseTo(10, 2);
    }
  });

  it('ask for silence from noise alone, and for no change to a clean signal', () => {
    for (const { target } of draw({ noiseAlone: 1 })) expect(rootMeanSquare(target)).toBe(0);
    for (const { input, target } of draw({ clean: 1 })) expect(relativeError(input, target)).toBe(0);
  });

  it('stay finite without a fetus, and teach nothing where the scene is not trusted', () => {
    const silence = new Float64Array(scene.scalp.length);
    const empty = { ...scene, fetal: scene.fetal.map(() => silence), scalp: silence, taught: new Uint8Array(silence) };
    for (const { input, weight } of draw({ clean: 0.3, ownNoise: 0.3 }, { ...material, scene: () => empty })) {
      expect(input.every(Number.isFinite)).toBe(true);
      expect(rootMeanSquare(weight)).toBe(0);
    }
  });
});
