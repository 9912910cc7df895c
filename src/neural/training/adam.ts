import * as tf from '@tensorflow/tfjs-core';

/** Kingma and Ba's defaults, which all five papers keep. */
export const BETA1 = 0.9;
const BETA2 = 0.999;
const EPSILON = 1e-8;

export interface AdamState {
  readonly weights: tf.Tensor;
  readonly mean: tf.Tensor;
  readonly variance: tf.Tensor;
}

/** The learning rate with both corrections for the zeros that the moments start from. `count` starts at 1. */
export function adamStepSize(learningRate: number, count: number, beta1: number): number {
  return (learningRate * Math.sqrt(1 - BETA2 ** count)) / (1 - beta1 ** count);
}

export function adamUpdate(state: AdamState, gradient: tf.Tensor, stepSize: tf.Tensor, beta1: number): AdamState {
  const mean = tf.add(tf.mul(state.mean, beta1), tf.mul(gradient, 1 - beta1));
  const variance = tf.add(tf.mul(state.variance, BETA2), tf.mul(tf.square(gradient), 1 - BETA2));
  const change = tf.div(tf.mul(mean, stepSize), tf.add(tf.sqrt(variance), EPSILON));
  return { weights: tf.sub(state.weights, change), mean, variance };
}
