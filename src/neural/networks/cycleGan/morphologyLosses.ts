/** The three losses that both papers add to a CycleGAN's. Signals are `[batch, samples, channels]`. */
import * as tf from '@tensorflow/tfjs-core';
import { powerSpectrum } from '../../layers/fourier.ts';

/** A spectrum is the mean periodogram of pieces this long: bins of 2 Hz. */
const PIECE = 256;
/** Up to 78 Hz, above which the filters leave little. */
const BINS = 40;
/** Added to a variance or a power, which is about 1 with a fetus, and 0 without. */
const QUIET = 0.01;
/** The papers divide by a correlation that can be zero or negative. */
const LEAST_LIKENESS = 0.5;

/** 1 - ρ(target, drawn). */
export function temporalLoss(drawn: tf.Tensor, target: tf.Tensor): tf.Tensor {
  return tf.mean(tf.sub(1, pearson(rowsOf(drawn), rowsOf(target))));
}

/** (1 - ρ(PSD target, PSD drawn)) / ρ(PSD target, PSD source). */
export function spectralLoss(drawn: tf.Tensor, target: tf.Tensor, source: tf.Tensor): tf.Tensor {
  const wanted = spectrumOf(target);
  const likeness = tf.maximum(pearson(wanted, spectrumOf(source)), LEAST_LIKENESS);
  return tf.mean(tf.div(tf.sub(1, pearson(wanted, spectrumOf(drawn))), likeness));
}

/** |P target - P drawn| / P target. Against a flat target, which has no power to divide by, it is P drawn. */
export function powerLoss(drawn: tf.Tensor, target: tf.Tensor): tf.Tensor {
  const [given, wanted] = [drawn, target].map((signal) => tf.mean(tf.square(rowsOf(signal)), 1));
  const divisor = tf.add(wanted, tf.step(tf.sub(QUIET, wanted)));
  return tf.mean(tf.div(tf.abs(tf.sub(wanted, given)), divisor));
}

/** Of each row of `a` with the same row of `b`. */
function pearson(a: tf.Tensor, b: tf.Tensor): tf.Tensor {
  const [x, y] = [a, b].map((rows) => tf.sub(rows, tf.mean(rows, 1, true)));
  const [xVariance, yVariance] = [x, y].map((rows) => tf.add(tf.mean(tf.square(rows), 1), QUIET));
  return tf.mul(tf.mean(tf.mul(x, y), 1), tf.rsqrt(tf.mul(xVariance, yVariance)));
}

function rowsOf(signal: tf.Tensor): tf.Tensor {
  return tf.reshape(signal, [signal.shape[0], -1]);
}

/** The mean over the channels too. */
function spectrumOf(signal: tf.Tensor): tf.Tensor {
  const pieces = tf.reshape(tf.transpose(signal, [0, 2, 1]), [signal.shape[0], -1, PIECE]);
  return tf.mean(powerSpectrum(pieces, BINS), 1);
}
