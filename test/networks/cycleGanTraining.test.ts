import { describe, expect, test } from 'vitest';
import { resolveSettings } from '../../src/core/extraction/resolveSettings.ts';
import { seededRandom } from '../../src/core/signal/random.ts';
import { createMaterial } from '../../src/neural/data/createMaterial.ts';
import { findNetwork } from '../../src/neural/networks/networks.ts';
import { expectSameForward, stirredWeights, takeStep } from '../support/tensors.ts';

const material = createMaterial({ side: 'training', excerpts: [], simulatedShare: 1 });
const partsOf = (names) => [...new Set(names.map((name) => name.split('/')[0]))].sort();

function narrow(id, options = {}) {
  const network = findNetwork(id);
  const chosen = { width: 2, discriminatorWidth: 2, ...options };
  return network.loadRecipe(resolveSettings({ id, settings: network.options }, chosen));
}

describe.each([
  ['cbls-cyclegan', { generator: 'cnn-bilstm' }],
  ['cbls-cyclegan', { generator: 'cnn', cnnLayers: 5, sharedChannels: false }],
  ['cbls-cyclegan', { generator: 'bilstm' }],
  ['cyclegan-1d', { generator: 'resnet-13', dropout: 0.1 }],
  ['cyclegan-1d', { generator: 'resnet-9' }],
  ['cyclegan-1d', { generator: 'unet' }],
])('%s with %o', (id, options) => {
  test('takes a step that changes the generator alone, and exports what TensorFlow.js computes', async () => {
    const recipe = await narrow(id, options);
    const { losses, changed } = await takeStep(recipe, recipe.phases[0], material);
    expect(Object.values(losses).every((loss) => loss > 0 && loss < Infinity)).toBe(true);
    expect(partsOf(changed)).toEqual(['generator']);
    expect(changed).toContain('generator/encoder/first/kernel');
    await expectSameForward(recipe, stirredWeights(recipe));
  });
});

test.each([
  ['cbls-cyclegan', { generator: 'cnn', discriminator: 'patch', discriminatorLayers: 6 }],
  ['cyclegan-1d', { generator: 'unet', discriminator: 'plain' }],
])('%s with %o trains all four networks on the whole objective', async (id, options) => {
  const recipe = await narrow(id, { ...options, adversarialShare: 1 });
  expect(recipe.phases).toMatchObject([{ name: 'adversarial', share: 1 }]);
  const { losses, changed } = await takeStep(recipe, recipe.phases[0], material);
  expect(Object.keys(losses)).toEqual(expect.arrayContaining(['adversarial', 'cycle', 'spectral', 'scalpCritic']));
  expect(Object.values(losses).every((loss) => loss > 0 && loss < Infinity)).toBe(true);
  const kernels = changed.filter((name) => name.endsWith('kernel'));
  expect(partsOf(kernels)).toEqual(['abdomenCritic', 'generator', 'reverse', 'scalpCritic']);
});

test("the generator's weights rest while the other three catch up", async () => {
  const recipe = await narrow('cbls-cyclegan', { generator: 'cnn', cnnLayers: 1 });
  const { changed } = await takeStep(recipe, recipe.phases[1], material);
  const kernels = changed.filter((name) => name.endsWith('kernel'));
  expect(partsOf(kernels)).toEqual(['abdomenCritic', 'reverse', 'scalpCritic']);
});

test('each weight scales its own loss', async () => {
  const lossesWith = async (weight) => {
    const names = ['adversarial', 'cycle', 'spectral', 'temporal', 'power', 'error'];
    const weights = Object.fromEntries(names.map((name, i) => [`${name}Weight`, weight(i)]));
    const recipe = await narrow('cbls-cyclegan', { generator: 'cnn', cnnLayers: 1, ...weights });
    const { losses } = await takeStep(recipe, recipe.phases[2], material);
    return names.map((name) => losses[name]);
  };
  const [plain, weighted] = [await lossesWith(() => 1), await lossesWith((i) => 2 * i)];
  weighted.forEach((loss, i) => expect(loss / plain[i]).toBeCloseTo(2 * i, 3));
});

describe.each(['cbls-cyclegan', 'cyclegan-1d'])('the examples of %s', (id) => {
  const examplesOf = async (change) => {
    const scene = (random, request) => change(material.scene(random, { ...request, preset: 'clean' }));
    return (await narrow(id)).drawExamples({ scene }, seededRandom(3));
  };

  test('have R peaks of 5, whatever the size of the scalp ECG', async () => {
    const examples = await examplesOf((scene) => ({ ...scene, scalp: scene.scalp.map((value) => value / 1000) }));
    expect(examples.length).toBeGreaterThan(0);
    for (const { target } of examples) expect(Math.max(...target)).toBeCloseTo(5, 0);
  });

  test('have a flat target without a fetus, and leave out what is not taught', async () => {
    const silent = await examplesOf((scene) => ({ ...scene, fetalS: [], scalp: scene.scalp.map(() => 0) }));
    expect(new Set(silent.flatMap(({ target }) => [...target].map(Math.abs)))).toEqual(new Set([0]));
    const partly = await examplesOf((scene) => ({ ...scene, taught: scene.taught.slice().fill(0, 2000) }));
    expect(partly.some(({ taught }) => taught.includes(0))).toBe(true);
    for (const { target, taught } of partly) expect(target.every((value, i) => taught[i] || value === 0)).toBe(true);
    expect(await examplesOf((scene) => ({ ...scene, taught: scene.taught.map(() => 0) }))).toEqual([]);
  });
});
