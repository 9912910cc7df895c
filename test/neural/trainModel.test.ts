import { existsSync, mkdirSync, readdirSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as tf from '@tensorflow/tfjs-core';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { seededRandom } from '../../src/core/signal/random.ts';
import { onnxEngine } from '../../src/neural/engines/onnxEngine.ts';
import { createScope } from '../../src/neural/layers/createScope.ts';
import { openModel } from '../../src/neural/models/openModel.ts';
import { Batches } from '../../src/neural/training/Batches.ts';
import { checkpointPath } from '../../src/neural/training/checkpoint.ts';
import { TrainingStep } from '../../src/neural/training/TrainingStep.ts';
import { trainModel } from '../../src/neural/training/trainModel.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { expectSameForward, relativeError, stirredWeights, takeStep } from '../support/tensors.ts';
import { toyNetwork, toyPlan, toyRecipe } from './toyNetwork.ts';

const newOut = () => join(scratchFolder(), 'model');

function stoppingAt(step) {
  const stop = new AbortController();
  return { signal: stop.signal, onProgress: (progress) => progress.step >= step && stop.abort() };
}

afterEach(() => vi.restoreAllMocks());

describe('a training step', () => {
  it("moves the weights as TensorFlow.js's own Adam does", async () => {
    const recipe = toyRecipe();
    const losses = (scope, { input, target }) => ({
      loss: recipe.validationLoss(recipe.forward(scope, input), { target }),
    });
    const phase = { name: 'plain', objectives: [{ trains: ['generator'], losses }] };
    const weights = stirredWeights(recipe);
    const step = new TrainingStep(recipe, phase, 4, weights);
    const running = await onnxEngine.start(step, step.initialState(), { device: 'cpu', threads: 1 });
    const variables = new Map([...weights].map(([name, w]) => [name, tf.variable(tf.tensor(w.values, w.shape))]));
    const adam = tf.train.adam(0.01, 0.9, 0.999, 1e-8);
    const batches = new Batches(recipe, 'training', seededRandom(1), 4, 5);
    for (let count = 1; count <= 5; count++) {
      const inputs = step.feed(batches.at(count - 1), 0.01, count, seededRandom(count));
      await running.run(inputs);
      const scope = createScope(true, ({ name, shape }) => variables.get(name) ?? tf.tensor(inputs['#noise'], shape));
      const [input, target] = [inputs.input, inputs.target].map((values) => tf.tensor(values, [4, 16, 1]));
      adam.minimize(() => losses(scope, { input, target }).loss);
    }
    const after = step.weightsIn(await running.readState());
    for (const name of ['in/kernel', 'norm/scale', 'out/kernel', 'out/bias'].map((end) => `generator/${end}`)) {
      const change = (values) => values.map((value, i) => value - weights.get(name).values[i]);
      expect(relativeError(change(after.get(name).values), change(variables.get(name).dataSync()))).toBeLessThan(1e-3);
    }
  });

  it('changes only what its objectives train, and the running means', async () => {
    const recipe = toyRecipe();
    const [, critic] = recipe.phases[1].objectives;
    const { losses, changed } = await takeStep(recipe, { name: 'critic', objectives: [critic] }, 'training');
    expect(Object.keys(losses)).toEqual(['critic']);
    expect(changed.sort()).toEqual(['critic/bias', 'critic/kernel', 'generator/norm/mean', 'generator/norm/variance']);
  });
});

describe('trainModel', () => {
  it('learns, and writes a model whose ONNX file computes what its weights do', async () => {
    const out = newOut();
    let last;
    const score = async (run) => [
      { on: 'twos', measure: 'output', value: (await run([new Float32Array(16).fill(-2)]))[0][8] },
    ];
    const card = await trainModel(toyPlan(out, { score }), { onProgress: (progress) => (last = progress) });
    // The best constant would leave the variance of |x|, 1 - 2/π.
    expect(card.training.validationLoss).toBeLessThan(0.1 * (1 - 2 / Math.PI));
    expect(Math.abs(card.scores[0].value - 2)).toBeLessThan(0.3);
    expect(card.parameters).toBe(3 * 8 + 8 + 2 * 8 + 8 + 1);
    expect(last).toMatchObject({ step: 300, phase: 'adversarial', device: 'cpu', secondsLeft: 0 });
    expect(Object.keys(last.curve.at(-1).losses)).toEqual(['paired', 'fooling', 'critic']);
    expect(readdirSync(join(out, '..'))).toEqual(['model']);
    const model = openModel(out);
    expect(model.card).toEqual(card);
    await expectSameForward(toyRecipe(), model.readWeights(), model.readOnnx());
  });

  it('gives the same weights for the same seed, however often it is stopped and resumed', async () => {
    const unbroken = await trainModel(toyPlan(newOut(), { steps: 100 }));
    const plan = toyPlan(newOut(), { steps: 100 });
    // Within the first phase, at its last step, and within the second.
    for (const step of [9, 78, 80, 90]) {
      expect(await trainModel(plan, stoppingAt(step))).toBeUndefined();
      expect(existsSync(plan.out)).toBe(false);
    }
    const notes = [];
    expect((await trainModel(plan, { onNote: (note) => notes.push(note) })).id).toBe(unbroken.id);
    expect(notes).toEqual([expect.stringMatching(/^Resuming after step 9[01] of 100/)]);
    expect((await trainModel(toyPlan(newOut(), { steps: 100, seed: 2 }))).id).not.toBe(unbroken.id);
  });

  it("keeps another run's checkpoint, and names a damaged one", async () => {
    const plan = toyPlan(newOut());
    await trainModel(plan, stoppingAt(1));
    await expect(trainModel({ ...plan, seed: 2 })).rejects.toThrow(/checkpoint of a run with other data or settings/);
    truncateSync(checkpointPath(plan.out), 500);
    await expect(trainModel(plan)).rejects.toThrow(/model\.checkpoint is damaged/);
  });

  it('stops at a loss that is not finite, and leaves nothing in the way of the next try', async () => {
    const out = newOut();
    await expect(trainModel(toyPlan(out, { options: { poison: true } }))).rejects.toThrow(
      /stopped at step 1, where the paired loss was no longer a finite number/,
    );
    expect(readdirSync(join(out, '..'))).toEqual([]);
  });

  it('halves the batch when memory runs out, and gives up at a batch of one', async () => {
    const start = onnxEngine.start.bind(onnxEngine);
    let fits = 2;
    vi.spyOn(onnxEngine, 'start').mockImplementation(async (program, ...rest) => {
      const running = await start(program, ...rest);
      const tooLarge = program.inputs.input[0] > fits;
      return tooLarge ? { ...running, run: () => Promise.reject(new Error('CUDA failure 2: out of memory')) } : running;
    });
    const notes = [];
    const card = await trainModel(toyPlan(newOut(), { steps: 5 }), { onNote: (note) => notes.push(note) });
    expect(card.training.batchSize).toBe(2);
    expect(notes).toEqual([4, 2].map((size) => `Out of memory: going on with batches of ${size}.`));
    fits = 0;
    await expect(trainModel(toyPlan(newOut(), { steps: 5 }))).rejects.toThrow(/not enough memory for a batch of one/);
  });

  it("starts from a model's weights and options, and records the lineage", async () => {
    const from = newOut();
    const parent = await trainModel(toyPlan(from, { options: { width: 6 } }));
    const out = newOut();
    const child = await trainModel(toyPlan(out, { from, steps: 1, learningRateScale: 0 }));
    expect(child).toMatchObject({ ancestors: [parent.id], options: { width: 6 } });
    const kernelOf = (folder) => openModel(folder).readWeights().get('generator/in/kernel');
    expect(kernelOf(out)).toEqual(kernelOf(from));
    await expect(trainModel(toyPlan(newOut(), { from, options: { width: 7 } }))).rejects.toThrow(/own options/);
    const network = { ...toyNetwork, id: 'other' };
    await expect(trainModel(toyPlan(newOut(), { from, network }))).rejects.toThrow(/is a model of toy/);
  });

  it('refuses at once a folder that holds anything, and takes an empty one', async () => {
    const out = newOut();
    mkdirSync(out);
    await trainModel(toyPlan(out, { steps: 1 }));
    writeFileSync(join(out, 'notes.txt'), 'mine');
    await expect(trainModel(toyPlan(out))).rejects.toThrow(/already exists/);
    expect(readdirSync(out)).toHaveLength(4);
  });
});
