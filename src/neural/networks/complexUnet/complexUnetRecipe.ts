import { batchNorm } from '../../layers/normalisations.ts';
import type { Scope } from '../../layers/scope.ts';
import type { Recipe } from '../../recipe.ts';
import { type Complex, complexActivation, complexConvolution, diagonalLayer, plus, times } from './complexLayers.ts';
import { compressedSpectrogram } from './compressedSpectrogram.ts';
import { inverseShortTimeFourier } from './shortTimeFourier.ts';
import type { ComplexUnetOptions } from './unetOptions.ts';
import { unetRecipe } from './unetRecipe.ts';
import { type UnetLayers, uShape } from './uShape.ts';

const STEPS = 50000;

export function complexUnetRecipe(options: ComplexUnetOptions): Recipe {
  const { width, levels, hop, kernels, convolution, activation, diagonal } = options;
  const layers: UnetLayers = {
    convolve: (scope, [real, imaginary], size) => complexConvolution(scope, [real, imaginary], convolution, size),
    activate: (scope, [real, imaginary]) =>
      complexActivation(
        scope,
        [batchNorm(scope.child('real'), real), batchNorm(scope.child('imaginary'), imaginary)],
        activation,
      ),
  };
  const turn = (scope: Scope, z: Complex): Complex =>
    diagonal === 'none' ? z : diagonalLayer(scope, z, z[0].shape.slice(diagonal === 'frequency' ? 2 : 1));
  const architecture =
    `A complex U-Net of ${levels} levels and ${width} maps at the top, between an STFT with a hop of ${hop} samples ` +
    `and its inverse. Kernels: ${kernels}, ${convolution}. Activation: ${activation}. Diagonal layers: ${diagonal}.`;

  return unetRecipe(architecture, STEPS, (scope, input) => {
    const { values, level } = compressedSpectrogram(input, Number(hop));
    const turned = turn(scope.child('diagonalIn'), values);
    const planes = turned.map((part) => [part, level]);
    const [real, imaginary] = uShape(scope, planes, 2, options, layers);
    const [mask, added] = [0, 1].map((plane): Complex => [real[plane], imaginary[plane]]);
    return inverseShortTimeFourier(turn(scope.child('diagonalOut'), plus(times(mask, turned), added)));
  });
}
