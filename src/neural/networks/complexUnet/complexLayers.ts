import * as tf from '@tensorflow/tfjs-core';
import { conv2d, type Conv2dOptions } from '../../layers/convolutions.ts';
import { constant } from '../../layers/initialisers.ts';
import type { Scope } from '../../layers/scope.ts';
import type { Shape } from '../../shape.ts';
import type { Activation, Convolution } from './unetOptions.ts';

export type Complex = readonly [real: tf.Tensor, imaginary: tf.Tensor];

/** Keeps the gradient of a magnitude finite at zero. */
const EPSILON = 1e-6;
/** Before the softmax. An even mix is nearly linear and learns slowly, so the complex ReLU starts with 70 %. */
const FIRST_MIX = [1.5, 0, 0];

export function magnitude([real, imaginary]: Complex): tf.Tensor {
  return tf.sqrt(tf.add(tf.add(tf.square(real), tf.square(imaginary)), EPSILON));
}

export function times([a, b]: Complex, [c, d]: Complex): Complex {
  return [tf.sub(tf.mul(a, c), tf.mul(b, d)), tf.add(tf.mul(a, d), tf.mul(b, c))];
}

export function timesReal([real, imaginary]: Complex, factor: tf.Tensor): Complex {
  return [tf.mul(real, factor), tf.mul(imaginary, factor)];
}

export function plus([a, b]: Complex, [c, d]: Complex): Complex {
  return [tf.add(a, c), tf.add(b, d)];
}

/** `split` is the paper's equation 1, in which each part has its own kernel. `product` multiplies complex numbers. */
export function complexConvolution(scope: Scope, [a, b]: Complex, kind: Convolution, options: Conv2dOptions): Complex {
  const [real, imaginary] = ['real', 'imaginary'].map(
    (part) => (x: tf.Tensor) => conv2d(scope.child(part), x, options),
  );
  if (kind === 'split') return [real(a), imaginary(b)];
  return [tf.sub(real(a), imaginary(b)), tf.add(real(b), imaginary(a))];
}

/** Equation 2: turns each element by a learnt angle. The angles have this shape, and are shared along other axes. */
export function diagonalLayer(scope: Scope, z: Complex, shape: Shape): Complex {
  const angles = scope.weight('angles', shape, constant(0));
  return times(z, [tf.cos(angles), tf.sin(angles)]);
}

export function complexActivation(scope: Scope, z: Complex, kind: Activation): Complex {
  if (kind === 'crelu') return complexRelu(z);
  if (kind === 'gk') return timesReal(z, gkFactor(z));
  if (kind === 'group-sort') return exchange(z, excess(z));
  // Equation 6, with the terms that are multiples of z gathered.
  const logits = scope.weight('mix', [FIRST_MIX.length], (_, i) => FIRST_MIX[i]);
  const [reluShare, gkShare, sortShare] = tf.unstack(tf.softmax(logits));
  const scaled = timesReal(z, tf.add(tf.mul(gkFactor(z), gkShare), sortShare));
  return plus(timesReal(complexRelu(z), reluShare), exchange(scaled, tf.mul(excess(z), sortShare)));
}

function complexRelu([real, imaginary]: Complex): Complex {
  return [tf.relu(real), tf.relu(imaginary)];
}

/** The Georgiou-Koutsougeras activation, equation 4, is z times this. */
function gkFactor(z: Complex): tf.Tensor {
  return tf.reciprocal(tf.add(magnitude(z), 1));
}

/** Moving this much from the real part to the imaginary one sorts the two: GroupSort, equation 5. */
function excess([real, imaginary]: Complex): tf.Tensor {
  return tf.relu(tf.sub(real, imaginary));
}

function exchange([real, imaginary]: Complex, amount: tf.Tensor): Complex {
  return [tf.sub(real, amount), tf.add(imaginary, amount)];
}
