import * as tf from '@tensorflow/tfjs-core';
import { sizeOf } from '../../shape.ts';
import type { Tracer } from '../Tracer.ts';
import type { Kernels } from './kernel.ts';

function fromStart(axis: number, rank: number): number {
  return axis < 0 ? axis + rank : axis;
}

function concat(tracer: Tracer, parts: readonly tf.TensorInfo[], axis: number): tf.TensorInfo {
  const length = parts.reduce((total, { shape }) => total + shape[axis], 0);
  return tracer.apply('Concat', parts, parts[0].shape.with(axis, length), { axis }, parts[0].dtype);
}

function split(tracer: Tracer, x: tf.TensorInfo, sizes: readonly number[], axis: number): tf.TensorInfo[] {
  if (sizes.length === 1) return [tracer.reshaped(x, x.shape)];
  return tracer.graph
    .nodeWithOutputs('Split', [tracer.value(x), tracer.graph.integers(sizes)], { axis }, sizes.length)
    .map((value, i) => tracer.tensor(value, x.shape.with(axis, sizes[i]), x.dtype));
}

export function gather(tracer: Tracer, x: tf.TensorInfo, indices: Int32Array, axis: number): tf.TensorInfo {
  const table = tracer.graph.constant(indices, [indices.length]);
  return tracer.apply('Gather', [x, table], x.shape.with(axis, indices.length), { axis });
}

export function transpose(tracer: Tracer, x: tf.TensorInfo, perm: readonly number[]): tf.TensorInfo {
  const shape = perm.map((axis) => x.shape[axis]);
  const moved = perm.filter((axis) => x.shape[axis] > 1);
  if (moved.every((axis, i) => i === 0 || axis > moved[i - 1])) return tracer.reshaped(x, shape);
  return tracer.apply('Transpose', [x], shape, { perm }, x.dtype);
}

export function pad(tracer: Tracer, x: tf.TensorInfo, paddings: readonly number[][], value = 0): tf.TensorInfo {
  const { graph } = tracer;
  const pads = graph.integers([0, 1].flatMap((side) => paddings.map((sides) => sides[side])));
  const shape = x.shape.map((size, i) => paddings[i][0] + size + paddings[i][1]);
  return tracer.apply('Pad', [x, pads, graph.scalar(value)], shape);
}

export const LAYOUT_KERNELS: Kernels = {
  Identity: (tracer, { x }) => tracer.reshaped(x, x.shape),
  Reshape: (tracer, { x }, { shape }: tf.ReshapeAttrs) => {
    const inferred = tf.util.inferFromImplicitShape(shape, sizeOf(x.shape));
    return tracer.reshaped(x, inferred);
  },
  ExpandDims: (tracer, { input }, { dim }: tf.ExpandDimsAttrs) =>
    tracer.reshaped(input, input.shape.toSpliced(fromStart(dim, input.shape.length + 1), 0, 1)),
  Fill: (tracer, _, { shape, value, dtype }: tf.FillAttrs) => tracer.filled(Number(value), shape, dtype ?? 'float32'),
  ZerosLike: (tracer, { x }) => tracer.filled(0, x.shape, x.dtype),
  OnesLike: (tracer, { x }) => tracer.filled(1, x.shape, x.dtype),
  Transpose: (tracer, { x }, { perm }: tf.TransposeAttrs) => transpose(tracer, x, perm),
  PadV2: (tracer, { x }, { paddings, constantValue }: tf.PadV2Attrs) => pad(tracer, x, paddings, constantValue),
  Concat: (tracer, inputs, { axis }: tf.ConcatAttrs) =>
    concat(tracer, Object.values(inputs), fromStart(axis, inputs[0].shape.length)),
  Pack: (tracer, inputs, { axis }: tf.PackAttrs) => {
    const at = fromStart(axis, inputs[0].shape.length + 1);
    const parts = Object.values(inputs).map((x) => tracer.reshaped(x, x.shape.toSpliced(at, 0, 1)));
    return concat(tracer, parts, at);
  },
  SplitV: (tracer, { x }, { numOrSizeSplits, axis }: tf.SplitVAttrs) => {
    const at = fromStart(axis, x.shape.length);
    return split(tracer, x, tf.backend_util.prepareSplitSize(x, numOrSizeSplits, at), at);
  },
  Unpack: (tracer, { value }, { axis }: tf.UnpackAttrs) => {
    const at = fromStart(axis, value.shape.length);
    const slices = split(tracer, value, new Array<number>(value.shape[at]).fill(1), at);
    return slices.map((slice) => tracer.reshaped(slice, value.shape.toSpliced(at, 1)));
  },
  Slice: (tracer, { x }, { begin, size }: tf.SliceAttrs) => {
    const [starts, sizes] = tf.slice_util.parseSliceParams(x, begin, size);
    tf.slice_util.assertParamsValid(x, starts, sizes);
    const axes = [...x.shape.keys()].filter((axis) => sizes[axis] < x.shape[axis]);
    if (axes.length === 0) return tracer.reshaped(x, x.shape);
    const bounds = [axes.map((i) => starts[i]), axes.map((i) => starts[i] + sizes[i]), axes];
    return tracer.apply('Slice', [x, ...bounds.map((list) => tracer.graph.integers(list))], sizes, {}, x.dtype);
  },
  Tile: (tracer, { x }, { reps }: tf.TileAttrs) => {
    const shape = x.shape.map((size, i) => size * reps[i]);
    return tracer.apply('Tile', [x, tracer.graph.integers(reps)], shape, {}, x.dtype);
  },
  Reverse: (tracer, { x }, { dims }: tf.ReverseAttrs) =>
    tf.util.parseAxisParam(dims, x.shape).reduce(
      (partly, axis) => {
        const length = x.shape[axis];
        const backwards = Int32Array.from({ length }, (_, i) => length - 1 - i);
        return length === 1 ? partly : gather(tracer, partly, backwards, axis);
      },
      tracer.reshaped(x, x.shape),
    ),
};
