import { covariance, mapVariances, principalAxes } from './symmetric.ts';
import { addScaled, dot, mix, scaled } from './vectors.ts';

/** An axis with less than this share of the first one's variance holds only rounding noise. */
const LEAST_VARIANCE_SHARE = 1e-8;

/** Uncorrelated mixtures of zero-mean channels, each of unit variance, the strongest first. */
export function principalComponents(channels: readonly Float64Array[], most = channels.length): Float64Array[] {
  const axes = principalAxes(covariance(channels));
  return axes
    .filter(({ variance }) => variance > LEAST_VARIANCE_SHARE * axes[0].variance)
    .slice(0, most)
    .map(({ variance, direction }) => mix(channels, scaled(direction, 1 / Math.sqrt(variance))));
}

/** Symmetric FastICA from the principal components. Its contrast, the derivative of sqrt(1 + y²), suits spikes. */
export function independentComponents(
  channels: readonly Float64Array[],
  mostRounds = 40,
  most?: number,
): Float64Array[] {
  const white = principalComponents(channels, most);
  const size = white.length;
  let unmixing: Float64Array[] = white.map((_, i) => Float64Array.from(white, (_, j) => (i === j ? 1 : 0)));
  for (let round = 0; round < mostRounds && size > 1; round++) {
    const stepped = unmixing.map((weights) => fixedPointStep(white, weights));
    const products = Float64Array.from({ length: size * size }, (_, k) =>
      dot(stepped[Math.floor(k / size)], stepped[k % size]),
    );
    const straighten = mapVariances(products, (variance) => 1 / Math.sqrt(Math.max(variance, 1e-30)));
    const next = stepped.map((_, i) => mix(stepped, straighten.subarray(i * size)));
    const settled = next.every((weights, i) => Math.abs(dot(weights, unmixing[i])) > 1 - 1e-4);
    unmixing = next;
    if (settled) break;
  }
  return unmixing.map((weights) => mix(white, weights));
}

function fixedPointStep(white: readonly Float64Array[], weights: Float64Array): Float64Array {
  const squashed = mix(white, weights);
  let slope = 0;
  for (let i = 0; i < squashed.length; i++) {
    const shrink = 1 / Math.sqrt(1 + squashed[i] * squashed[i]);
    squashed[i] *= shrink;
    slope += shrink * shrink * shrink;
  }
  const moments = Float64Array.from(white, (component) => dot(component, squashed) / squashed.length);
  return addScaled(moments, weights, -slope / squashed.length);
}
