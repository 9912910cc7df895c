import * as tf from '@tensorflow/tfjs-core';

/** The paper's equation 2, for one domain: the mean distance of a window from its translation there and back. */
export function reconstructionLoss(returned: tf.Tensor, original: tf.Tensor): tf.Tensor {
  return tf.mean(tf.abs(tf.sub(returned, original)));
}

/** Equation 3, for one domain: `-log D`, from the discriminator's logits. */
export function foolingLoss(logits: tf.Tensor): tf.Tensor {
  return tf.mean(tf.softplus(tf.neg(logits)));
}

/** Equations 5 and 6: `-log D(real) - log(1 - D(generated))`. */
export function discriminationLoss(realLogits: tf.Tensor, generatedLogits: tf.Tensor): tf.Tensor {
  return tf.add(foolingLoss(realLogits), tf.mean(tf.softplus(generatedLogits)));
}
