import * as tf from '@tensorflow/tfjs-core';
import type { Shape } from '../../shape.ts';
import type { Tracer } from '../Tracer.ts';
import type { Kernels } from './kernel.ts';
import { gather, pad, transpose } from './layout.ts';
import { matMul } from './products.ts';

/*
 * A convolution and both its gradients are each a Gather, which lays out every position's taps as a row, and one Gemm.
 * On a processor that is as fast as ONNX's Conv, needs no change to channels-first layout, and lets the two gradients
 * share their rows.
 */

/** In a table of positions: the padding. */
const NOWHERE = -1;

interface Geometry {
  readonly batch: number;
  readonly inputs: number;
  readonly outputs: number;
  readonly taps: number;
  readonly inChannels: number;
  readonly outChannels: number;
  readonly outShape: Shape;
  readonly isStrided: boolean;
  /** For each output position and tap, the input position that it reads. */
  readonly reads: Int32Array;
}

type Placement = Pick<tf.Conv2DAttrs, 'strides' | 'pad' | 'dataFormat' | 'dimRoundingMode'> &
  Partial<Pick<tf.Conv2DAttrs, 'dilations'>>;

function geometryOf(inShape: Shape, filterShape: Shape, placement: Placement): Geometry {
  const { strides, dilations = 1, dimRoundingMode, dataFormat } = placement;
  if (dataFormat !== 'NHWC') throw new Error('The tracer needs channels last.');
  const [input, filter] = [inShape, filterShape] as [number, number, number, number][];
  const info = tf.backend_util.computeConv2DInfo(input, filter, strides, dilations, placement.pad, dimRoundingMode);
  const outputs = info.outHeight * info.outWidth;
  const taps = info.filterHeight * info.filterWidth;
  const reads = Int32Array.from({ length: outputs * taps }, (_, i) => {
    const [output, tap] = [Math.floor(i / taps), i % taps];
    const top = Math.floor(output / info.outWidth) * info.strideHeight - info.padInfo.top;
    const left = (output % info.outWidth) * info.strideWidth - info.padInfo.left;
    const row = top + Math.floor(tap / info.filterWidth) * info.dilationHeight;
    const column = left + (tap % info.filterWidth) * info.dilationWidth;
    return row < 0 || row >= info.inHeight || column < 0 || column >= info.inWidth
      ? NOWHERE
      : row * info.inWidth + column;
  });
  const { batchSize: batch, inChannels, outChannels, outShape } = info;
  const isStrided = info.strideHeight * info.strideWidth > 1;
  const inputs = info.inHeight * info.inWidth;
  return { batch, inputs, outputs, taps, inChannels, outChannels, outShape, isStrided, reads };
}

/** Picks positions from `[batch, positions, channels]`. */
function pick(tracer: Tracer, x: tf.TensorInfo, table: Int32Array): tf.TensorInfo {
  const positions = x.shape[1];
  if (table.length === positions && table.every((position, i) => position === i)) return x;
  if (!table.includes(NOWHERE)) return gather(tracer, x, table, 1);
  const withZeros = pad(tracer, x, [
    [0, 0],
    [0, 1],
    [0, 0],
  ]);
  const toZeros = table.map((position) => (position === NOWHERE ? positions : position));
  return gather(tracer, withZeros, toZeros, 1);
}

/** A row for each output position: the inputs that it reads. */
function inputRows(tracer: Tracer, x: tf.TensorInfo, geometry: Geometry): tf.TensorInfo {
  const { batch, inputs, outputs, taps, inChannels, reads } = geometry;
  const picked = pick(tracer, tracer.reshaped(x, [batch, inputs, inChannels]), reads);
  return tracer.reshaped(picked, [batch * outputs, taps * inChannels]);
}

/** A row for each input position: the gradients of the outputs that read it. */
function gradientRows(tracer: Tracer, dy: tf.TensorInfo, geometry: Geometry): tf.TensorInfo {
  const { batch, inputs, outputs, taps, outChannels, reads } = geometry;
  const readers = new Int32Array(inputs * taps).fill(NOWHERE);
  reads.forEach((input, i) => {
    if (input !== NOWHERE) readers[input * taps + (i % taps)] = Math.floor(i / taps);
  });
  const picked = pick(tracer, tracer.reshaped(dy, [batch, outputs, outChannels]), readers);
  return tracer.reshaped(picked, [batch * inputs, taps * outChannels]);
}

/** With a stride, most of `gradientRows` would be zeros. So each tap's share is computed first, then added in place. */
function stridedInputGradient(
  tracer: Tracer,
  dy: tf.TensorInfo,
  filter: tf.TensorInfo,
  { batch, inputs, outputs, taps, inChannels, outChannels, reads }: Geometry,
): tf.TensorInfo {
  const weights = tracer.reshaped(filter, [taps * inChannels, outChannels]);
  const shares = matMul(tracer, tracer.reshaped(dy, [batch * outputs, outChannels]), weights, { transposeB: true });
  const tables: Int32Array[] = [];
  const counts = new Int32Array(inputs);
  reads.forEach((input, i) => {
    if (input !== NOWHERE) (tables[counts[input]++] ??= new Int32Array(inputs).fill(NOWHERE))[input] = i;
  });
  const parts = tables.map((table) =>
    pick(tracer, tracer.reshaped(shares, [batch, outputs * taps, inChannels]), table),
  );
  return parts.length === 1 ? parts[0] : tracer.apply('Sum', parts, parts[0].shape);
}

export const CONVOLUTION_KERNELS: Kernels = {
  Conv2D: (tracer, { x, filter }, placement: tf.Conv2DAttrs) => {
    const geometry = geometryOf(x.shape, filter.shape, placement);
    const weights = tracer.reshaped(filter, [geometry.taps * geometry.inChannels, geometry.outChannels]);
    return tracer.reshaped(matMul(tracer, inputRows(tracer, x, geometry), weights), geometry.outShape);
  },

  Conv2DBackpropInput: (tracer, { dy, filter }, { inputShape, ...placement }: tf.Conv2DBackpropInputAttrs) => {
    const geometry = geometryOf(inputShape, filter.shape, placement);
    const { taps, inChannels, outChannels } = geometry;
    if (geometry.isStrided) return tracer.reshaped(stridedInputGradient(tracer, dy, filter, geometry), inputShape);
    const turned = transpose(tracer, tracer.reshaped(filter, [taps, inChannels, outChannels]), [0, 2, 1]);
    const weights = tracer.reshaped(turned, [taps * outChannels, inChannels]);
    return tracer.reshaped(matMul(tracer, gradientRows(tracer, dy, geometry), weights), inputShape);
  },

  Conv2DBackpropFilter: (tracer, { x, dy }, { filterShape, ...placement }: tf.Conv2DBackpropFilterAttrs) => {
    const geometry = geometryOf(x.shape, filterShape, placement);
    const { batch, inputs, outputs, taps, inChannels, outChannels } = geometry;
    if (geometry.isStrided || outChannels > inChannels) {
      const gradient = tracer.reshaped(dy, [batch * outputs, outChannels]);
      return tracer.reshaped(
        matMul(tracer, inputRows(tracer, x, geometry), gradient, { transposeA: true }),
        filterShape,
      );
    }
    // These rows are fresh in the cache from the input's gradient, and the forward pass need not keep its own.
    const flat = tracer.reshaped(x, [batch * inputs, inChannels]);
    const product = matMul(tracer, flat, gradientRows(tracer, dy, geometry), { transposeA: true });
    const turned = transpose(tracer, tracer.reshaped(product, [inChannels, taps, outChannels]), [1, 0, 2]);
    return tracer.reshaped(turned, filterShape);
  },
};
