import * as tf from '@tensorflow/tfjs-core';
import { timesMatrix } from '../../layers/dense.ts';
import type { Complex } from './complexLayers.ts';

/**
 * From `[batch, samples, 1]` to `[batch, samples / hop, hop]`. A frame is two hops under a sine window, and its phase
 * is that at its middle. Bin k lies at k + 1/2 cycles a frame, so that none is purely real.
 */
export function shortTimeFourier(signal: tf.Tensor, hop: number): Complex {
  const [batch, length] = signal.shape;
  const frames = length / hop;
  const padded = padSecondAxis(tf.reshape(signal, [batch, length]), hop / 2, hop / 2);
  const hops = tf.reshape(padded, [batch, frames + 1, hop]);
  const halves = [0, 1].map((first) => tf.slice(hops, [0, first, 0], [-1, frames, -1]));
  const [real, imaginary] = tf.split(timesMatrix(tf.concat(halves, 2), basis(hop)), 2, 2);
  return [real, imaginary];
}

/** Undoes `shortTimeFourier`, but for half a hop at each end, which only one frame covers. */
export function inverseShortTimeFourier(spectrogram: Complex): tf.Tensor {
  const [batch, frames, hop] = spectrogram[0].shape;
  const [early, late] = tf.split(timesMatrix(tf.concat([...spectrogram], 2), tf.transpose(basis(hop))), 2, 2);
  const added = tf.add(padSecondAxis(early, 0, 1), padSecondAxis(late, 1, 0));
  const samples = tf.slice(tf.reshape(added, [batch, (frames + 1) * hop]), [0, hop / 2], [-1, frames * hop]);
  return tf.reshape(samples, [batch, frames * hop, 1]);
}

function basis(hop: number): tf.Tensor {
  const size = 2 * hop;
  const values = Float32Array.from({ length: size * size }, (_, i) => {
    const [time, column] = [Math.floor(i / size) + 0.5, i % size];
    const angle = (2 * Math.PI * ((column % hop) + 0.5) * (time - hop)) / size;
    return ((column < hop ? Math.cos(angle) : -Math.sin(angle)) * Math.sin((Math.PI * time) / size)) / Math.sqrt(hop);
  });
  return tf.tensor(values, [size, size]);
}

function padSecondAxis(x: tf.Tensor, before: number, after: number): tf.Tensor {
  return tf.pad(
    x,
    x.shape.map((_, axis): [number, number] => (axis === 1 ? [before, after] : [0, 0])),
  );
}
