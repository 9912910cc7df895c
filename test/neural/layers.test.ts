import * as tf from '@tensorflow/tfjs-core';
import { describe, expect, it } from 'vitest';
import { onnxEngine } from '../../src/neural/engines/onnxEngine.ts';
import { dropout, leakyRelu } from '../../src/neural/layers/activations.ts';
import { biLstm } from '../../src/neural/layers/biLstm.ts';
import { conv1d, conv1dTransposed, conv2d } from '../../src/neural/layers/convolutions.ts';
import { createScope } from '../../src/neural/layers/createScope.ts';
import { dense } from '../../src/neural/layers/dense.ts';
import { powerSpectrum } from '../../src/neural/layers/fourier.ts';
import { batchNorm } from '../../src/neural/layers/normalisations.ts';
import { maxPool, upsample } from '../../src/neural/layers/resizing.ts';
import { expectSameForward, normals, relativeError, stirredWeights, valueAndGradients } from '../support/tensors.ts';

const X = [3, 8, 2];

function plainLstm(x, kernel, bias, recurrent) {
  let [c, h] = [0, 1].map(() => tf.zeros([x.shape[0], recurrent.shape[0]]));
  const outputs = tf.unstack(x, 1).map((step) => {
    const [i, f, o, g] = tf.split(tf.add(tf.add(tf.matMul(step, kernel), bias), tf.matMul(h, recurrent)), 4, 1);
    c = tf.add(tf.mul(tf.sigmoid(f), c), tf.mul(tf.sigmoid(i), tf.tanh(g)));
    return (h = tf.mul(tf.sigmoid(o), tf.tanh(c)));
  });
  return tf.stack(outputs, 1);
}

const rows = (x, indices) =>
  tf.stack(
    indices.map((i) => tf.unstack(x, 1)[i]),
    1,
  );
const image = (x) => tf.expandDims(x, 2);

/** A layer, the same thing said plainly, and the shapes of its weights in the order that it asks for them. */
const CASES = {
  batchNorm: [
    batchNorm,
    (x, scale, offset) => {
      const { mean, variance } = tf.moments(x, [0, 1]);
      return tf.add(tf.mul(tf.div(tf.sub(x, mean), tf.sqrt(tf.add(variance, 1e-5))), scale), offset);
    },
    [2],
    [2],
  ],
  biLstm: [
    (scope, x) => biLstm(scope, x, 3),
    (x, kernel, bias, backKernel, backBias, recurrent) => {
      const [forward, backward] = tf.unstack(recurrent);
      const reversed = tf.reverse(plainLstm(tf.reverse(x, 1), backKernel, backBias, backward), 1);
      return tf.concat([plainLstm(x, kernel, bias, forward), reversed], 2);
    },
    ...[[2, 12], [12], [2, 12], [12], [2, 3, 12]],
  ],
  'conv1d with reflection and a stride': [
    (scope, x) => conv1d(scope, x, { filters: 3, size: 5, stride: 2, padding: 'reflect' }),
    (x, kernel, bias) => tf.add(tf.conv1d(rows(x, [2, 1, 0, 1, 2, 3, 4, 5, 6, 7, 6, 5]), kernel, 2, 'valid'), bias),
    [5, 2, 3],
    [3],
  ],
  'conv1d with a dilation': [
    (scope, x) => conv1d(scope, x, { filters: 3, size: 3, dilation: 2, bias: false }),
    (x, kernel) => {
      const [a, b, c] = tf.unstack(kernel);
      return tf.conv1d(x, tf.stack([a, tf.zerosLike(a), b, tf.zerosLike(a), c]), 1, 'same');
    },
    [3, 2, 3],
  ],
  leakyRelu: [(_, x) => leakyRelu(x), (x) => tf.leakyRelu(x, 0.2)],
  maxPool: [(_, x) => maxPool(x), (x) => tf.maxPool(image(x), [2, 1], [2, 1], 'valid')],
  upsample: [(_, x) => upsample(x), (x) => rows(x, [0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7])],
};

describe('layers', () => {
  it.each(Object.keys(CASES))('%s, traced, has the value and gradients of its plain definition', async (name) => {
    const [layer, plain, ...weightShapes] = CASES[name];
    const shapes = [X, ...weightShapes];
    const values = shapes.map((shape, i) => normals(shape, i));
    const expected = valueAndGradients(
      plain,
      values.map((each, i) => tf.tensor(each, shapes[i])),
    );
    const applied = (x, ...weights) =>
      layer(
        createScope(true, ({ kind, sample }) => (kind === 'weight' ? weights.shift() : sample)),
        x,
      );
    const run = (inputs) => ({ outputs: valueAndGradients(applied, Object.values(inputs)), state: {} });
    const running = await onnxEngine.start({ inputs: { ...shapes }, run }, {}, { device: 'cpu', threads: 1 });
    const actual = await running.run({ ...values });
    await running.close();
    for (const [key, tensor] of Object.entries(expected)) {
      expect(relativeError(actual[key], tensor.dataSync()), key).toBeLessThan(2e-5);
    }
  });

  it('puts all the power of a sine in its own bin', () => {
    const sine = Array.from({ length: 16 }, (_, i) => 2 * Math.sin((2 * Math.PI * 3 * i) / 16 + 1));
    // Amplitude 2 over 16 samples gives a coefficient of 16, and a periodogram of 16² / 16.
    expect(relativeError(powerSpectrum(tf.tensor([sine])).dataSync(), [0, 0, 0, 16, 0, 0, 0, 0, 0])).toBeLessThan(1e-6);
  });

  it('drops whole channels while training, scales up the rest, and drops none afterwards', () => {
    const noise = () => tf.tensor([0.1, 0.9], [1, 1, 2]);
    const dropped = (training) => [...dropout(createScope(training, noise), tf.ones([1, 2, 2]), 0.5).dataSync()];
    expect(dropped(true)).toEqual([0, 2, 0, 2]);
    expect(dropped(false)).toEqual([1, 1, 1, 1]);
  });

  it('exports every layer for any size of batch', async () => {
    const forward = (scope, input) => {
      let x = conv1d(scope.child('a'), input, { filters: 4, size: 3, padding: 'reflect' });
      x = maxPool(leakyRelu(batchNorm(scope.child('b'), x)));
      x = dropout(scope, biLstm(scope.child('c'), maxPool(x), 3), 0.5);
      x = conv1dTransposed(scope.child('d'), upsample(x), { filters: 2, size: 4, stride: 2 });
      return dense(scope.child('f'), conv2d(scope.child('e'), tf.expandDims(x, 3), { filters: 2, size: [3, 3] }), 1);
    };
    const recipe = { example: { input: [32, 2] }, phases: [], forward };
    await expectSameForward(recipe, stirredWeights(recipe));
  });
});
