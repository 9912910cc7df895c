import * as tf from '@tensorflow/tfjs-core';
import { sum } from '../../../core/signal/statistics.ts';
import { timesMatrix } from '../../layers/dense.ts';
import { CNN_ENSEMBLE_FRAMING } from './cnnEnsembleFraming.ts';

/** Where one band ends and the next begins: T waves lie in the first, and a fetal QRS reaches into the last but one. */
const EDGES_HZ = [6, 13, 24, 40, 62, 95, 150];
const BANDS = EDGES_HZ.length + 1;
/** A window is worked on in frames of this many samples. */
export const FRAME = 16;
/** Samples that share their gains. */
const HOLD = 2;
export const GAINS_A_FRAME = (FRAME / HOLD) * BANDS;
const REACH_FRAMES = 4;
const REACH = REACH_FRAMES * FRAME;

/** A column of a frame is one band at one sample. They are ordered so that the gains, repeated, line up with them. */
const COLUMNS = Array.from({ length: FRAME * BANDS }, (_, column) => ({
  band: column % BANDS,
  sample: HOLD * Math.floor((column % GAINS_A_FRAME) / BANDS) + Math.floor(column / GAINS_A_FRAME),
}));

/** Each band is the difference of two low-pass filters, from none to all-pass, so the bands sum to the signal. */
const LOW_PASSES = [() => 0, ...EDGES_HZ.map(lowPass), (lag: number) => Number(lag === 0)];
const SPLITTING = Float32Array.from({ length: (2 * REACH + FRAME) * COLUMNS.length }, (_, i) => {
  const { band, sample } = COLUMNS[i % COLUMNS.length];
  const lag = Math.floor(i / COLUMNS.length) - REACH - sample;
  return LOW_PASSES[band + 1](lag) - LOW_PASSES[band](lag);
});
const SUMMING = COLUMNS.map(({ sample }) => Array.from({ length: FRAME }, (_, other) => Number(other === sample)));

/** Splits `[batch, samples, 1]` into frequency bands by fixed filters, for `joinBands`. */
export function splitBands(input: tf.Tensor): tf.Tensor {
  const frames = tf.reshape<tf.Rank.R4>(input, [input.shape[0], -1, 1, FRAME]);
  const kernel = tf.tensor4d(SPLITTING, [2 * REACH_FRAMES + 1, 1, FRAME, COLUMNS.length]);
  return tf.reshape(tf.conv2d(frames, kernel, 1, 'same'), [input.shape[0], -1, COLUMNS.length]);
}

/** Weighs the bands by gains of shape `[batch, frames, GAINS_A_FRAME]`, and sums them. Gains of 1 give the input. */
export function joinBands(bands: tf.Tensor, gains: tf.Tensor): tf.Tensor {
  const weighed = tf.mul(bands, tf.concat(new Array<tf.Tensor>(HOLD).fill(gains), 2));
  return tf.reshape(timesMatrix(weighed, tf.tensor(SUMMING)), [bands.shape[0], -1, 1]);
}

/** A sinc under a Hann window of one period each way: short, so that a QRS does not smear. */
function lowPass(cornerHz: number): (lag: number) => number {
  const period = CNN_ENSEMBLE_FRAMING.rate / cornerHz;
  const reach = Math.min(REACH, period) + 1;
  const taps = Array.from({ length: 2 * REACH + 1 }, (_, i) => {
    const [lag, angle] = [i - REACH, (2 * Math.PI * (i - REACH)) / period];
    const sinc = lag === 0 ? 1 : Math.sin(angle) / angle;
    return Math.abs(lag) < reach ? sinc * Math.cos((Math.PI * lag) / (2 * reach)) ** 2 : 0;
  });
  const total = sum(taps);
  return (lag) => (Math.abs(lag) <= REACH ? taps[lag + REACH] / total : 0);
}
