import * as tf from '@tensorflow/tfjs-core';
import { loadTensorflow, type Tensorflow } from '../tensorflow/loadTensorflow.ts';

/** Loads libtensorflow, and has it convolve, which on a GPU takes cuDNN. */
export function tryTensorflow(): Tensorflow {
  const loaded = loadTensorflow({ device: 'auto' });
  const sums = tf.conv1d(tf.tensor2d([1, 2, 3], [3, 1]), tf.tensor3d([1, 10], [2, 1, 1]), 1, 'valid').dataSync();
  if (sums.join() !== '21,32') throw new Error('It gives wrong answers on a small convolution');
  return loaded;
}
