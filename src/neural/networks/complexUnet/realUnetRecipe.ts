import * as tf from '@tensorflow/tfjs-core';
import { conv2d } from '../../layers/convolutions.ts';
import { channelsOf, dense } from '../../layers/dense.ts';
import { batchNorm } from '../../layers/normalisations.ts';
import type { Scope } from '../../layers/scope.ts';
import type { Recipe } from '../../recipe.ts';
import { magnitude, plus, times, timesReal } from './complexLayers.ts';
import { compressedSpectrogram } from './compressedSpectrogram.ts';
import { inverseShortTimeFourier } from './shortTimeFourier.ts';
import type { RealUnetOptions } from './unetOptions.ts';
import { unetRecipe } from './unetRecipe.ts';
import { type Features, type UnetLayers, uShape } from './uShape.ts';

const STEPS = 7000;

const REAL_LAYERS: UnetLayers = {
  convolve: (scope, [x], options) => [conv2d(scope, x, options)],
  activate: (scope, [x]) => [tf.relu(batchNorm(scope, x))],
};

/** The paper's two baselines. */
export function realUnetRecipe(options: RealUnetOptions, { attends }: { readonly attends: boolean }): Recipe {
  const { width, levels, hop, kernels, spectrogram } = options;
  const layers = attends ? { ...REAL_LAYERS, gate: attentionGate } : REAL_LAYERS;
  const architecture =
    `A real U-Net of ${levels} levels and ${width} maps at the top${attends ? ', with attention gates' : ''}, between ` +
    `an STFT with a hop of ${hop} samples and its inverse. Kernels: ${kernels}. Of the spectrogram: ${spectrogram}.`;

  return unetRecipe(architecture, STEPS, (scope, input) => {
    const { values, level } = compressedSpectrogram(input, Number(hop));
    if (spectrogram === 'parts') {
      const [[a, b, c, d]] = uShape(scope, [[...values, level]], 4, options, layers);
      return inverseShortTimeFourier(plus(times([a, b], values), [c, d]));
    }
    const size = magnitude(values);
    const [[mask, added]] = uShape(scope, [[size, level]], 2, options, layers);
    return inverseShortTimeFourier(timesReal(values, tf.add(mask, tf.div(added, size))));
  });
}

/** The additive gate of Oktay et al. 2018: a weight from 0 to 1 for each place in the skip connection. */
function attentionGate(scope: Scope, [skipped]: Features, [risen]: Features): Features {
  const joint = dense(scope.child('joint'), tf.concat([risen, skipped], 3), Math.ceil(channelsOf(skipped) / 2));
  return [tf.mul(skipped, tf.sigmoid(dense(scope.child('weight'), tf.relu(joint), 1)))];
}
