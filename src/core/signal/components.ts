import type { Kernels } from '../kernels/binary.ts';
import type { Address, Heap } from '../kernels/Heap.ts';
import { withKernels } from '../kernels/withKernels.ts';
import { mapVariances, principalAxes } from './symmetric.ts';
import { dot, mix, scaled } from './vectors.ts';

/** An axis with less than this share of the first one's variance holds only rounding noise. */
const LEAST_VARIANCE_SHARE = 1e-8;

/** Uncorrelated mixtures of zero-mean channels, each of unit variance, the strongest first. */
export function principalComponents(channels: readonly Float64Array[], most = channels.length): Float64Array[] {
  return withKernels((kernels, heap) => heap.channels(whiten(kernels, heap, heap.putChannels(channels), most)));
}

/** Symmetric FastICA from the principal components. */
export function independentComponents(
  channels: readonly Float64Array[],
  mostRounds = 40,
  most?: number,
): Float64Array[] {
  return withKernels((kernels, heap) =>
    unmix(kernels, heap, heap.putChannels(channels), mostRounds, most).map((component) => heap.doubles(component)),
  );
}

/** `independentComponents`, within the kernels' memory. */
export function unmix(kernels: Kernels, heap: Heap, channels: Address, mostRounds: number, most?: number): Address[] {
  const white = whiten(kernels, heap, channels, most);
  const size = heap.integers(white).length;
  let unmixing: Float64Array[] = Array.from({ length: size }, (_, i) => new Float64Array(size).fill(1, i, i + 1));
  for (let round = 0; round < mostRounds && size > 1; round++) {
    const stepped = unmixing.map((weights) => heap.doubles(kernels.fastIcaStep(white, heap.putDoubles(weights))));
    const products = Float64Array.from({ length: size * size }, (_, k) =>
      dot(stepped[Math.floor(k / size)], stepped[k % size]),
    );
    const straighten = mapVariances(products, (variance) => 1 / Math.sqrt(Math.max(variance, 1e-30)));
    const next = stepped.map((_, i) => mix(stepped, straighten.subarray(i * size)));
    const settled = next.every((weights, i) => Math.abs(dot(weights, unmixing[i])) > 1 - 1e-4);
    unmixing = next;
    if (settled) break;
  }
  return unmixing.map((weights) => kernels.mix(white, heap.putDoubles(weights)));
}

function whiten(kernels: Kernels, heap: Heap, channels: Address, most?: number): Address {
  const axes = principalAxes(heap.doubles(kernels.covariance(channels)));
  return heap.putIntegers(
    axes
      .filter(({ variance }) => variance > LEAST_VARIANCE_SHARE * axes[0].variance)
      .slice(0, most)
      .map(({ variance, direction }) =>
        kernels.mix(channels, heap.putDoubles(scaled(direction, 1 / Math.sqrt(variance)))),
      ),
  );
}
