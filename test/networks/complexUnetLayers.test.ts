import * as tf from '@tensorflow/tfjs-core';
import { describe, expect, it } from 'vitest';
import { createScope } from '../../src/neural/layers/createScope.ts';
import {
  complexActivation,
  complexConvolution,
  diagonalLayer,
  magnitude,
} from '../../src/neural/networks/complexUnet/complexLayers.ts';
import { inverseShortTimeFourier, shortTimeFourier } from '../../src/neural/networks/complexUnet/shortTimeFourier.ts';
import { unetRecipe } from '../../src/neural/networks/complexUnet/unetRecipe.ts';
import { normals, relativeError } from '../support/tensors.ts';

const scopeOf = (weights) => createScope(false, ({ name, shape }) => tf.tensor(weights[name], shape));

/** Complex numbers, written as pairs. */
const complex = (...pairs) => [0, 1].map((part) => tf.tensor(pairs.map((pair) => pair[part])));

function expectComplex(actual, ...pairs) {
  for (const part of [0, 1])
    expect([...actual[part].dataSync()]).toEqual(pairs.map((pair) => expect.closeTo(pair[part], 4)));
}

describe('the short-time Fourier transform', () => {
  it.each([4, 8, 32])('is undone by its inverse, at a hop of %i', (hop) => {
    const signal = normals([128]);
    const back = inverseShortTimeFourier(shortTimeFourier(tf.tensor(signal, [1, 128, 1]), hop)).dataSync();
    expect(relativeError(back.slice(hop / 2, -hop / 2), signal.slice(hop / 2, -hop / 2))).toBeLessThan(1e-5);
  });

  it("puts a tone in its own bin, with the tone's phase at the middle of the frame", () => {
    // Frame 2 covers samples 12 to 27, and bin 3 is 3.5 cycles in those 16.
    const tone = Float32Array.from({ length: 64 }, (_, i) => Math.cos((2 * Math.PI * 3.5 * (i - 19.5)) / 16 + 1));
    const spectrogram = shortTimeFourier(tf.tensor(tone, [1, 64, 1]), 8);
    const [real, imaginary, size] = [...spectrogram, magnitude(spectrogram)].map((x) => x.arraySync()[0][2]);
    expect(size.indexOf(Math.max(...size))).toBe(3);
    expect(Math.atan2(imaginary[3], real[3])).toBeCloseTo(1, 1);
  });
});

describe('the complex layers', () => {
  it.each([
    ['crelu', [3, 0], [0, 12]],
    ['gk', [3 / 6, -4 / 6], [-5 / 14, 12 / 14]],
    ['group-sort', [-4, 3], [-5, 12]],
  ])('activate by %s as the paper defines it', (kind, ...expected) => {
    expectComplex(complexActivation(scopeOf({}), complex([3, -4], [-5, 12]), kind), ...expected);
  });

  it('mix the three activations by shares that sum to 1', () => {
    const scope = scopeOf({ mix: [5, 3, 2].map(Math.log) });
    const expected = [0.5 * 3 + 0.3 * (3 / 6) + 0.2 * -4, 0.3 * (-4 / 6) + 0.2 * 3];
    expectComplex(complexActivation(scope, complex([3, -4]), 'mix'), expected);
  });

  it.each([
    ['split', [2 * 5, 3 * 7]],
    ['product', [2 * 5 - 3 * 7, 2 * 7 + 3 * 5]],
  ])('convolve 5 + 7i with 2 + 3i as a %s', (kind, expected) => {
    const scope = scopeOf({ 'real/kernel': [2], 'imaginary/kernel': [3] });
    const z = complex([5, 7]).map((part) => tf.reshape(part, [1, 1, 1, 1]));
    expectComplex(complexConvolution(scope, z, kind, { filters: 1, size: [1, 1], bias: false }), expected);
  });

  it('turn each element by its own angle', () => {
    const scope = scopeOf({ angles: [Math.PI / 2, Math.PI] });
    expectComplex(diagonalLayer(scope, complex([1, 2], [1, 2]), [2]), [-2, 1], [-1, -2]);
  });
});

describe('the loss', () => {
  const lossOf = (...fields) => {
    const [output, target, taught] = fields.map((windows) => tf.expandDims(tf.tensor(windows), 2));
    return unetRecipe('', 1, (_, x) => x)
      .validationLoss(output, { target, taught })
      .dataSync()[0];
  };

  it("is the mean of each window's PRD, so that a large window counts no more than a small one", () => {
    const outputs = [
      [15, -15],
      [900, -900],
    ];
    const targets = [
      [30, -30],
      [1000, -1000],
    ];
    expect(lossOf(outputs, targets, Array(2).fill([1, 1]))).toBeCloseTo((0.5 + 0.1) / 2, 2);
  });

  it('leaves out the samples that are not taught', () => {
    expect(lossOf([[15, 999]], [[30, -30]], [[1, 0]])).toBeCloseTo(0.5, 2);
  });

  it('is finite, and punishes any output, where there is no fetus', () => {
    expect(lossOf([[1, -1]], [[0, 0]], [[1, 1]])).toBeCloseTo(Math.sqrt(1 / 0.1), 2);
  });
});
