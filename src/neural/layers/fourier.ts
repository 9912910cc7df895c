import * as tf from '@tensorflow/tfjs-core';
import { channelsOf, timesMatrix } from './dense.ts';

const matrices: Record<string, Float32Array> = {};

/** The discrete Fourier transform as a matrix `[length, 2 × bins]`: the first bins' real parts, then their imaginary ones. */
function fourierMatrix(length: number, bins = Math.floor(length / 2) + 1): Float32Array {
  return (matrices[`${length} ${bins}`] ??= Float32Array.from({ length: length * 2 * bins }, (_, i) => {
    const [sample, column] = [Math.floor(i / (2 * bins)), i % (2 * bins)];
    const angle = (2 * Math.PI * sample * (column % bins)) / length;
    return column < bins ? Math.cos(angle) : -Math.sin(angle);
  }));
}

/** The periodogram of the last axis, in its first `bins` bins. */
export function powerSpectrum(x: tf.Tensor, bins = Math.floor(channelsOf(x) / 2) + 1): tf.Tensor {
  const length = channelsOf(x);
  const parts = timesMatrix(x, tf.tensor(fourierMatrix(length, bins), [length, 2 * bins]));
  const [real, imaginary] = tf.split(tf.square(parts), 2, x.rank - 1);
  return tf.div(tf.add(real, imaginary), length);
}
