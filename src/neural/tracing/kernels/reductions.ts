import * as tf from '@tensorflow/tfjs-core';
import type { Kernel, Kernels } from './kernel.ts';

interface ReductionAttributes {
  readonly axis?: number | number[];
  readonly reductionIndices?: number | number[];
  readonly keepDims: boolean;
}

function reduction(opType: string): Kernel {
  return (tracer, { x }, { axis, reductionIndices, keepDims }: ReductionAttributes) => {
    const axes = tf.util.parseAxisParam((axis ?? reductionIndices) as number[], x.shape);
    const kept = x.shape.map((size, i) => (axes.includes(i) ? 1 : size));
    const shape = keepDims ? kept : x.shape.filter((_, i) => !axes.includes(i));
    if (axes.every((i) => x.shape[i] === 1)) return tracer.reshaped(x, shape);
    // In this opset only ReduceSum takes its axes as an input.
    const reduced =
      opType === 'ReduceSum'
        ? tracer.apply(opType, [x, tracer.graph.integers(axes)], kept)
        : tracer.apply(opType, [x], kept, { axes });
    return tracer.reshaped(reduced, shape);
  };
}

export const REDUCTION_KERNELS: Kernels = {
  Sum: reduction('ReduceSum'),
  Mean: reduction('ReduceMean'),
  Max: reduction('ReduceMax'),
  Min: reduction('ReduceMin'),
};
