import * as tf from '@tensorflow/tfjs-core';

/** How far a discriminator's verdicts are from calling everything real, or everything drawn. */
export type GanLoss = (verdicts: tf.Tensor, real: boolean) => tf.Tensor;

/** The first GAN's: -log D for what is real and -log(1 - D) for what is drawn, where D is the verdict's sigmoid. */
export const logLoss: GanLoss = (verdicts, real) => tf.mean(tf.softplus(real ? tf.neg(verdicts) : verdicts));

/** The least-squares GAN's: (D - 1)² for what is real and D² for what is drawn. */
export const leastSquaresLoss: GanLoss = (verdicts, real) => tf.mean(tf.square(tf.sub(verdicts, real ? 1 : 0)));

export function meanAbsoluteError(a: tf.Tensor, b: tf.Tensor): tf.Tensor {
  return tf.mean(tf.abs(tf.sub(a, b)));
}

export function meanSquaredError(a: tf.Tensor, b: tf.Tensor): tf.Tensor {
  return tf.mean(tf.square(tf.sub(a, b)));
}
