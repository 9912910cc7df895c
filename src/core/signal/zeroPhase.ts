import { type Band, bandFilter, type Biquad } from './biquad.ts';

const PASS_THROUGH: Biquad = { b0: 1, b1: 0, b2: 0, a1: 0, a2: 0 };

/**
 * Filters forward and then backward, so that no peak moves. Each pass starts as if its first sample had always been
 * there. The samples must all be finite: see `bridgeGaps`.
 */
export function zeroPhase(samples: Float64Array, filter: readonly Biquad[]): Float64Array {
  return zeroPhaseInPlace(samples.slice(), filter);
}

export function zeroPhaseInPlace(samples: Float64Array, filter: readonly Biquad[]): Float64Array {
  if (samples.length === 0) return samples;
  for (const step of [1, -1]) {
    for (let i = 0; i < filter.length; i += 2) runPair(samples, filter[i], filter[i + 1] ?? PASS_THROUGH, step);
  }
  return samples;
}

export function bandPass(samples: Float64Array, band: Band, rate: number, order = 2): Float64Array {
  return zeroPhase(samples, bandFilter(band, rate, order));
}

/** Two sections in one loop cost little more than one: the processor overlaps their feedback chains. */
function runPair(samples: Float64Array, first: Biquad, second: Biquad, step: number): void {
  const { b0, b1, b2, a1, a2 } = first;
  const { b0: d0, b1: d1, b2: d2, a1: c1, a2: c2 } = second;
  let i = step > 0 ? 0 : samples.length - 1;
  let x1 = samples[i];
  let y1 = (x1 * (b0 + b1 + b2)) / (1 + a1 + a2);
  let z1 = (y1 * (d0 + d1 + d2)) / (1 + c1 + c2);
  let x2 = x1;
  let y2 = y1;
  let z2 = z1;
  for (let left = samples.length; left > 0; left--, i += step) {
    // The offset keeps a decaying tail out of the subnormal numbers, which are many times slower.
    const x = samples[i] + 1e-100;
    const y = b0 * x + b1 * x1 + b2 * x2 - a2 * y2 - a1 * y1;
    const z = d0 * y + d1 * y1 + d2 * y2 - c2 * z2 - c1 * z1;
    samples[i] = z;
    x2 = x1;
    x1 = x;
    y2 = y1;
    y1 = y;
    z2 = z1;
    z1 = z;
  }
}
