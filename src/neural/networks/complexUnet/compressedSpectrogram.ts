import * as tf from '@tensorflow/tfjs-core';
import { type Complex, magnitude, timesReal } from './complexLayers.ts';
import { shortTimeFourier } from './shortTimeFourier.ts';

/** In units of the noise. A fetal QRS mostly stays below it, where the compression is nearly linear. */
const KNEE = 4;

export interface CompressedSpectrogram {
  /** With the measured phase, and a magnitude that grows as the logarithm of the measured one past the knee. */
  readonly values: Complex;
  /** The logarithm of the measured magnitude, near 0 for noise. */
  readonly level: tf.Tensor;
}

/** Uncompressed, a mask would have to be exact to a thousandth to hide the mother's QRS. */
export function compressedSpectrogram(signal: tf.Tensor, hop: number): CompressedSpectrogram {
  const measured = shortTimeFourier(signal, hop);
  const size = magnitude(measured);
  const knees = tf.div(size, KNEE);
  return {
    values: timesReal(measured, tf.div(tf.log(tf.add(knees, 1)), knees)),
    level: tf.sub(tf.log(tf.add(size, 1)), 1),
  };
}
