import * as tf from '@tensorflow/tfjs-core';
import type { Tracer } from '../Tracer.ts';
import type { Kernels } from './kernel.ts';
import { transpose } from './layout.ts';

export function matMul(
  tracer: Tracer,
  a: tf.TensorInfo,
  b: tf.TensorInfo,
  { transposeA = false, transposeB = false }: Partial<tf.BatchMatMulAttrs> = {},
): tf.TensorInfo {
  const [rows, inner] = transposeA ? a.shape.slice(-2).reverse() : a.shape.slice(-2);
  const [otherInner, columns] = transposeB ? b.shape.slice(-2).reverse() : b.shape.slice(-2);
  if (inner !== otherInner) throw new Error(`Cannot multiply [${a.shape.join()}] by [${b.shape.join()}].`);
  if (a.shape.length === 2 && b.shape.length === 2) {
    return tracer.apply('Gemm', [a, b], [rows, columns], { transA: Number(transposeA), transB: Number(transposeB) });
  }
  const turned = (x: tf.TensorInfo): tf.TensorInfo => {
    const axes = [...x.shape.keys()];
    return transpose(tracer, x, [...axes.slice(0, -2), ...axes.slice(-2).reverse()]);
  };
  const batch = tf.backend_util.assertAndGetBroadcastShape(a.shape.slice(0, -2), b.shape.slice(0, -2));
  return tracer.apply('MatMul', [transposeA ? turned(a) : a, transposeB ? turned(b) : b], [...batch, rows, columns]);
}

export const PRODUCT_KERNELS: Kernels = {
  BatchMatMul: (tracer, { a, b }, attributes: tf.BatchMatMulAttrs) => matMul(tracer, a, b, attributes),
};
