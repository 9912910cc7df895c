import type * as tf from '@tensorflow/tfjs-core';
import { ELEMENT_TYPES } from '../OnnxGraph.ts';
import type { Kernel, Kernels } from './kernel.ts';

const SAME_NAME = 'Abs Cos Erf Exp Log Neg Reciprocal Relu Sigmoid Sign Sin Softplus Sqrt Tanh'.split(' ');

/** A ramp this steep is a step. It takes one fast pass, where a comparison and a cast take two slow ones. */
const STEP_SLOPE = 1e30;

function unary(opType: string): Kernel {
  return (tracer, { x }) => tracer.apply(opType, [x], x.shape, {}, x.dtype);
}

export const UNARY_KERNELS: Kernels = {
  ...Object.fromEntries(SAME_NAME.map((name) => [name, unary(name)])),
  LogicalNot: unary('Not'),
  Square: (tracer, { x }) => tracer.apply('Mul', [x, x], x.shape),
  Rsqrt: (tracer, { x }) => tracer.apply('Reciprocal', [tracer.apply('Sqrt', [x], x.shape)], x.shape),
  LeakyRelu: (tracer, { x }, { alpha }: tf.LeakyReluAttrs) =>
    tracer.apply('LeakyRelu', [x], x.shape, { alpha: { float: alpha } }),
  Step: (tracer, { x }, { alpha }: tf.StepAttrs) => {
    const step = tracer.apply('HardSigmoid', [x], x.shape, { alpha: { float: STEP_SLOPE }, beta: { float: 0 } });
    if (alpha === 0) return step;
    const { graph } = tracer;
    if (alpha > 0 && alpha < 1) return tracer.apply('Clip', [step, graph.scalar(alpha)], x.shape);
    return tracer.apply(
      'Add',
      [tracer.apply('Mul', [step, graph.scalar(1 - alpha)], x.shape), graph.scalar(alpha)],
      x.shape,
    );
  },
  ClipByValue: (tracer, { x }, { clipValueMin, clipValueMax }: tf.ClipByValueAttrs) =>
    tracer.apply('Clip', [x, tracer.graph.scalar(clipValueMin), tracer.graph.scalar(clipValueMax)], x.shape),
  Softmax: (tracer, { logits }, { dim }: tf.SoftmaxAttrs) =>
    tracer.apply('Softmax', [logits], logits.shape, { axis: dim }),
  Cast: (tracer, { x }, { dtype }: { dtype: keyof typeof ELEMENT_TYPES }) => {
    if (dtype === x.dtype) return tracer.reshaped(x, x.shape);
    const all = tracer.filling(x);
    if (all !== undefined && dtype === 'float32') return tracer.filled(all, x.shape, dtype);
    return tracer.apply('Cast', [x], x.shape, { to: ELEMENT_TYPES[dtype] }, dtype);
  },
};
