import * as tf from '@tensorflow/tfjs-core';
import type { Conv2dOptions } from '../../layers/convolutions.ts';
import { maxPool, upsample } from '../../layers/resizing.ts';
import type { Scope } from '../../layers/scope.ts';
import type { UnetOptions } from './unetOptions.ts';

/** One tensor if they are real, two if complex. Each is `[batch, frames, frequencies, maps]`. */
export type Features = readonly tf.Tensor[];

/** What the three U-Nets differ in. */
export interface UnetLayers {
  convolve(scope: Scope, x: Features, options: Conv2dOptions): Features;
  /** Normalises and activates. */
  activate(scope: Scope, x: Features): Features;
  /** Changes a skip connection, given what comes up from the level below. */
  gate?(scope: Scope, skipped: Features, risen: Features): Features;
}

const KERNEL_SIZE = 3;
/** The output starts near silence, which is close to the truth between fetal beats. */
const OUTPUT_GAIN = 0.07;

/**
 * Encoder, bottleneck and decoder. For each part it takes planes of `[batch, frames, bins]`, and gives `outputs`
 * planes of that shape.
 */
export function uShape(
  scope: Scope,
  planes: readonly (readonly tf.Tensor[])[],
  outputs: number,
  { width, levels, kernels }: UnetOptions,
  layers: UnetLayers,
): tf.Tensor[][] {
  const [batch, frames, bins] = planes[0][0].shape;
  const isSquare = kernels === 'square';
  const layer = (name: string, x: Features, level: number): Features => {
    const filters = Math.round(width * (1 + level / 2));
    const own = scope.child(name);
    return layers.activate(own, layers.convolve(own, x, { filters, size: kernelSize(x), bias: false }));
  };

  let x: Features = planes.map((part) =>
    isSquare ? tf.stack([...part], 3) : tf.reshape(tf.concat([...part], 2), [batch, frames, 1, part.length * bins]),
  );
  x = layer('first', x, 0);
  const skips: Features[] = [];
  for (let level = 0; level < levels - 1; level++) {
    skips.push(layer(`down${level}`, x, level));
    x = skips[level].map(halve);
  }
  x = layer('bottleneck1', layer('bottleneck0', x, levels - 1), levels - 1);
  for (let level = levels - 2; level >= 0; level--) {
    const risen = x.map((part) => doubleTo(part, skips[level][0]));
    const skipped = layers.gate?.(scope.child(`gate${level}`), skips[level], risen) ?? skips[level];
    const joined = risen.map((part, p) => tf.concat([part, skipped[p]], 3));
    x = layer(`up${level}`, joined, level);
  }
  const filters = isSquare ? outputs : outputs * bins;
  return layers
    .convolve(scope.child('last'), x, { filters, size: kernelSize(x), gain: OUTPUT_GAIN })
    .map((part) => tf.split(part, outputs, 3).map((plane) => tf.reshape(plane, [batch, frames, bins])));
}

function frequenciesOf({ shape }: tf.Tensor): number {
  return shape[2] ?? 1;
}

function kernelSize([part]: Features): [number, number] {
  return [KERNEL_SIZE, frequenciesOf(part) > 1 ? KERNEL_SIZE : 1];
}

function halve(x: tf.Tensor): tf.Tensor {
  const shorter = maxPool(x, 1);
  return frequenciesOf(x) > 1 ? maxPool(shorter, 2) : shorter;
}

function doubleTo(x: tf.Tensor, model: tf.Tensor): tf.Tensor {
  const longer = upsample(x, 2, 1);
  return frequenciesOf(x) < frequenciesOf(model) ? upsample(longer, 2, 2) : longer;
}
