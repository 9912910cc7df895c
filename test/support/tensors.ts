import '@tensorflow/tfjs-backend-cpu';
import * as tf from '@tensorflow/tfjs-core';
import '@tensorflow/tfjs-layers';
import { expect } from 'vitest';
import { seededRandom } from '../../src/core/signal/random.ts';
import { onnxEngine } from '../../src/neural/engines/onnxEngine.ts';
import { onnxruntime } from '../../src/neural/engines/onnxruntime.ts';
import { openSession } from '../../src/neural/engines/openSession.ts';
import { exportModel, inferenceScope } from '../../src/neural/models/exportModel.ts';
import { sizeOf } from '../../src/neural/shape.ts';
import { Batches } from '../../src/neural/training/Batches.ts';
import { initialWeights } from '../../src/neural/training/requests.ts';
import { TrainingStep } from '../../src/neural/training/TrainingStep.ts';

// Without this, the `cpu` back end advertises a faster one on the console.
tf.env().set('PROD', true);
await tf.setBackend('cpu');

export function normals(shape, seed = 1) {
  const random = seededRandom(seed);
  return Float32Array.from({ length: sizeOf(shape) }, () => random.normal());
}

export function valueAndGradients(f, args) {
  const value = f(...args);
  const gradients = tf.grads(f)(args, tf.tensor(normals(value.shape, 99), value.shape));
  return { value, ...Object.fromEntries(gradients.map((gradient, i) => [`gradient ${i}`, gradient])) };
}

/** The greatest difference, as a share of the greatest expected magnitude. */
export function relativeError(actual, expected) {
  expect(actual.length).toBe(expected.length);
  const greatest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return greatest(Array.from(actual, (value, i) => value - expected[i])) / (greatest(expected) || 1);
}

/** Expects an ONNX model, on a batch of two, to give what TensorFlow.js's `cpu` back end gives for the second window. */
export async function expectSameForward(recipe, weights, onnx = exportModel(recipe, weights)) {
  const shape = recipe.example.input;
  const windows = normals([2, ...shape]);
  const { session } = await openSession(onnx, { device: 'cpu', threads: 1 });
  const { output } = await session.run({ input: new onnxruntime.Tensor(windows, [2, ...shape]) });
  await session.release();
  const expected = tf.tidy(() =>
    recipe.forward(inferenceScope(weights), tf.tensor(windows.slice(sizeOf(shape)), [1, ...shape])).dataSync(),
  );
  expect(new Set(expected).size).toBeGreaterThan(1);
  expect(relativeError(output.data.slice(expected.length), expected)).toBeLessThan(2e-4);
}

/** First weights with a little noise on each, so that a layer that starts at zero hides nothing before it. */
export function stirredWeights(recipe) {
  const random = seededRandom(2);
  const stir = ({ shape, values }) => ({ shape, values: values.map((value) => value + random.normal(0, 0.02)) });
  return new Map([...initialWeights(recipe, 1)].map(([name, weight]) => [name, stir(weight)]));
}

/** Takes one step of a phase on a batch of two, and gives its losses and the names of the weights that it changed. */
export async function takeStep(recipe, phase, material) {
  const weights = stirredWeights(recipe);
  const step = new TrainingStep(recipe, phase, 2, weights);
  const running = await onnxEngine.start(step, step.initialState(), { device: 'cpu', threads: 1 });
  const batch = new Batches(recipe, material, seededRandom(1), 2, 1).at(0);
  const losses = step.lossesIn(await running.run(step.feed(batch, 1e-3, 1, seededRandom(1))));
  const after = step.weightsIn(await running.readState());
  await running.close();
  for (const { values } of after.values()) expect(values.every(Number.isFinite)).toBe(true);
  const changed = [...after.keys()].filter((name) => relativeError(after.get(name).values, weights.get(name).values));
  return { losses, changed };
}
