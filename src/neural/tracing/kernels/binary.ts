import * as tf from '@tensorflow/tfjs-core';
import { type Shape, sizeOf } from '../../shape.ts';
import { isFree, type Tracer } from '../Tracer.ts';
import type { Kernel, Kernels } from './kernel.ts';

/** onnxruntime broadcasts row by row, at a cost for each row. Rows of up to this many values hide that cost. */
const WIDE_ROW = 1024;

function broadcast(a: Shape, b: Shape): number[] {
  return tf.backend_util.assertAndGetBroadcastShape([...a], [...b]);
}

function arithmetic(opType: string): (tracer: Tracer, inputs: Record<string, tf.TensorInfo>) => tf.TensorInfo {
  return (tracer, { a, b }) => {
    const shape = broadcast(a.shape, b.shape);
    const width = shape.at(-1) ?? 1;
    if (width === 1 && shape.length > 1) {
      // Such as one channel: rows of one value are the slowest of all.
      const [left, right] = [a, b].map((x) => tracer.reshaped(x, x.shape.slice(0, -1)));
      return tracer.reshaped(arithmetic(opType)(tracer, { a: left, b: right }), shape);
    }
    const rows = sizeOf(shape) / width;
    let joined = 1;
    while (rows % (2 * joined) === 0 && 2 * joined * width <= WIDE_ROW) joined *= 2;
    const isRow = ({ shape: own }: tf.TensorInfo): boolean => own.at(-1) === width && sizeOf(own) === width;
    if (joined < 8 || rows < WIDE_ROW || isRow(a) === isRow(b)) return tracer.apply(opType, [a, b], shape);

    const wide = [rows / joined, joined * width];
    const widened = [a, b].map((x) =>
      isRow(x)
        ? tracer.apply('Tile', [tracer.reshaped(x, [width]), tracer.graph.integers([joined])], [wide[1]])
        : tracer.reshaped(x, wide),
    );
    return tracer.reshaped(tracer.apply(opType, widened, wide), shape);
  };
}

/** The gradient of a sum is spread by a product with ones, which is only a copy. */
const multiply: Kernel = (tracer, { a, b }) => {
  const shape = broadcast(a.shape, b.shape);
  const other = tracer.filling(a) === 1 ? b : tracer.filling(b) === 1 ? a : undefined;
  if (other && sizeOf(other.shape) === sizeOf(shape)) return tracer.reshaped(other, shape);
  if (other && !shape.some(isFree)) return tracer.apply('Expand', [other, tracer.graph.integers(shape)], shape);
  return arithmetic('Mul')(tracer, { a, b });
};

function test(opType: string): Kernel {
  return (tracer, { a, b }) => tracer.apply(opType, [a, b], broadcast(a.shape, b.shape), {}, 'bool');
}

export const BINARY_KERNELS: Kernels = {
  Add: arithmetic('Add'),
  Sub: arithmetic('Sub'),
  Multiply: multiply,
  RealDiv: arithmetic('Div'),
  Pow: arithmetic('Pow'),
  Maximum: arithmetic('Max'),
  Minimum: arithmetic('Min'),
  SquaredDifference: (tracer, inputs) => {
    const difference = arithmetic('Sub')(tracer, inputs);
    return tracer.apply('Mul', [difference, difference], difference.shape);
  },
  AddN: (tracer, inputs) => tracer.apply('Sum', Object.values(inputs), inputs[0].shape),
  Equal: test('Equal'),
  Greater: test('Greater'),
  GreaterEqual: test('GreaterOrEqual'),
  Less: test('Less'),
  LessEqual: test('LessOrEqual'),
  LogicalAnd: test('And'),
  Select: (tracer, { condition, t, e }) => tracer.apply('Where', [condition, t, e], t.shape),
};
