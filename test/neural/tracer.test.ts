import * as tf from '@tensorflow/tfjs-core';
import { describe, expect, it, vi } from 'vitest';
import { onnxEngine } from '../../src/neural/engines/onnxEngine.ts';
import { KERNELS } from '../../src/neural/tracing/kernels/kernels.ts';
import { trace } from '../../src/neural/tracing/trace.ts';
import { FREE_BATCH } from '../../src/neural/tracing/Tracer.ts';
import { normals, relativeError, valueAndGradients } from '../support/tensors.ts';

const positive = (x) => tf.add(tf.abs(x), 0.5);
const one = (f) => [f, [3, 4, 5]];
const two = (f) => [f, [3, 4, 5], [4, 1]];
const conv = (strides, pad, x, filter) => [(a, b) => tf.conv2d(a, b, strides, pad), x, filter];

/** A function and the shapes of its arguments. */
const CASES = {
  ...Object.fromEntries(
    'abs cos erf exp neg relu sigmoid sign sin softplus tanh square softmax clone'
      .split(' ')
      .map((name) => [name, one((x) => tf[name](x))]),
  ),
  ...Object.fromEntries(
    ['log', 'sqrt', 'rsqrt', 'reciprocal'].map((name) => [name, one((x) => tf[name](positive(x)))]),
  ),
  ...Object.fromEntries(['add', 'sub', 'mul'].map((name) => [name, two((a, b) => tf[name](a, b))])),
  ...Object.fromEntries(
    ['sum', 'mean', 'max', 'min'].flatMap((name) => [
      [`${name} of all`, one((x) => tf[name](x))],
      [`${name} of the last axis, kept`, one((x) => tf[name](x, -1, true))],
      [`${name} of two axes`, one((x) => tf[name](x, [0, 1]))],
    ]),
  ),
  leakyRelu: one((x) => tf.leakyRelu(x, 0.2)),
  step: one((x) => tf.mul(x, tf.step(x, 0.3))),
  clip: one((x) => tf.clipByValue(x, -0.5, 0.7)),
  div: two((a, b) => tf.div(a, positive(b))),
  pow: two((a, b) => tf.pow(positive(a), b)),
  squaredDifference: [(a, b) => tf.squaredDifference(a, b), [3, 4], [3, 4]],
  where: [(a, b) => tf.where(tf.less(tf.tensor(normals(a.shape), a.shape), 0), a, tf.square(b)), [3, 4], [3, 4]],
  maximum: [(a, b) => tf.maximum(a, b), [3, 4], [3, 4]],
  minimum: [(a, b) => tf.minimum(a, b), [3, 4], [3, 4]],
  'one channel': [(a, b) => tf.div(tf.mul(a, b), 3), [3, 4, 1], [3, 1, 1]],
  'a row over many rows': [(a, b) => tf.sub(b, tf.mul(a, b)), [4, 256, 6], [6]],
  addN: [(a, b) => tf.addN([a, b, a]), [3, 4], [3, 4]],
  'ones and zeros': one((x) => tf.add(tf.mul(x, tf.onesLike(x)), tf.add(tf.zerosLike(x), tf.fill([5], 2)))),
  reshape: one((x) => tf.expandDims(tf.reshape(x, [-1, 10]), -1)),
  transpose: one((x) => tf.transpose(x, [2, 0, 1])),
  'transpose of a unit axis': [(x) => tf.transpose(x, [1, 0, 2]), [3, 1, 5]],
  pad: one((x) =>
    tf.pad(
      x,
      [0, 1, 2].map((i) => [i, 2 - i]),
      3,
    ),
  ),
  concat: [(a, b) => tf.concat([a, b, a], -1), [3, 4], [3, 2]],
  stack: [(a, b) => tf.stack([a, b], 1), [3, 4], [3, 4]],
  'split with a part unused': one((x) => tf.split(x, [1, -1, 1], 2)[1]),
  unstack: one((x) => tf.mul(tf.unstack(x, 1)[0], tf.unstack(x, 1)[3])),
  slice: one((x) => tf.slice(x, [0, 1, 2], [-1, 2, 3])),
  tile: one((x) => tf.tile(x, [1, 2, 2])),
  reverse: one((x) => tf.reverse(x, [0, 2])),
  ...Object.fromEntries(
    [[], [2]].flatMap((batch) =>
      [0, 1, 2, 3].map((turns) => [
        `matMul of rank ${2 + batch.length}, transposes ${turns}`,
        [
          (a, b) => tf.matMul(a, b, turns % 2 === 1, turns > 1),
          [...batch, ...(turns % 2 === 1 ? [4, 3] : [3, 4])],
          [...batch, ...(turns > 1 ? [5, 4] : [4, 5])],
        ],
      ]),
    ),
  ),
  'conv1d to more channels': [(x, w) => tf.conv1d(x, w, 1, 'same'), [2, 9, 2], [5, 2, 3]],
  'conv1d of even size to fewer channels': [(x, w) => tf.conv1d(x, w, 1, 'same'), [2, 9, 3], [4, 3, 2]],
  'conv2d unpadded': conv(1, 'valid', [2, 5, 6, 3], [3, 2, 3, 3]),
  'conv2d of one tap': conv(1, 'same', [2, 3, 4, 3], [1, 1, 3, 2]),
  'conv2d with strides': conv([2, 3], 'same', [2, 7, 8, 2], [3, 5, 2, 3]),
  'conv2d whose stride skips samples': conv([3, 1], 'valid', [2, 9, 2, 2], [2, 1, 2, 2]),
  'conv2d transposed': [(x, w) => tf.conv2dTranspose(x, w, [2, 8, 1, 3], [2, 1], 'same'), [2, 4, 1, 2], [3, 1, 3, 2]],
};

describe('the tracer', () => {
  it.each(Object.keys(CASES))('gives the value and gradients of the cpu back end for %s', async (name) => {
    const [f, ...shapes] = CASES[name];
    const values = shapes.map((shape, i) => normals(shape, i));
    const expected = valueAndGradients(
      f,
      values.map((each, i) => tf.tensor(each, shapes[i])),
    );
    const run = (inputs) => ({ outputs: valueAndGradients(f, Object.values(inputs)), state: {} });
    const running = await onnxEngine.start({ inputs: { ...shapes }, run }, {}, { device: 'cpu', threads: 1 });
    const actual = await running.run({ ...values });
    await running.close();
    for (const [key, tensor] of Object.entries(expected)) {
      expect(relativeError(actual[key], tensor.dataSync()), key).toBeLessThan(1e-5);
    }
  });

  it('has no kernel that those cases leave out', () => {
    const { mock } = vi.spyOn(tf.engine(), 'runKernel');
    for (const [f, ...shapes] of Object.values(CASES)) {
      valueAndGradients(
        f,
        shapes.map((shape) => tf.ones(shape)),
      );
    }
    const kernelNames = mock.calls.map(([name]) => name);
    vi.restoreAllMocks();
    expect(Object.keys(KERNELS).filter((name) => !kernelNames.includes(name))).toEqual([]);
  });

  it('computes once what is written twice, and nothing that no output needs', () => {
    const size = (run) => trace({ x: [4] }, run).encode().length;
    const once = size(({ x }) => ((y) => ({ y: tf.add(y, y) }))(tf.exp(x)));
    expect(size(({ x }) => ({ y: tf.add(tf.exp(x), tf.exp(x)) }))).toBe(once);
    expect(size(({ x }) => ((y) => ({ y: [tf.add(y, y), tf.sin(y)][0] }))(tf.exp(x)))).toBe(once);
  });

  it('refuses a network that reads values or builds in the batch size, and leaves the back end as it was', () => {
    expect(() => trace({ x: [4] }, ({ x }) => ({ y: tf.mul(x, x.dataSync()[0]) }))).toThrow(/no values/);
    expect(() => trace({ x: [FREE_BATCH] }, ({ x }) => ({ y: tf.add(x, tf.zerosLike(x)) }))).toThrow(/batch size/);
    expect(tf.getBackend()).toBe('cpu');
  });
});
