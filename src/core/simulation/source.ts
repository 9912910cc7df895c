import { type Curve, sampleCurve } from './drift.ts';

/**
 * Computes the samples `[start, end)` of one part of a channel, in µV, as a new array. A sample's value never depends
 * on the stretch that was asked for, so nothing has to be kept in memory.
 */
export type Source = (start: number, end: number) => Float64Array;

export function sumOf(sources: readonly Source[]): Source {
  return (start, end) => {
    const total = new Float64Array(end - start);
    for (const source of sources) {
      const samples = source(start, end);
      for (let i = 0; i < total.length; i++) total[i] += samples[i];
    }
    return total;
  };
}

/** The source times a slow curve. Where the curve is 0 throughout, the source is not computed. */
export function modulated(source: Source, level: Curve, rate: number): Source {
  return (start, end) => {
    const product = sampleCurve(level, start, end, rate);
    if (product.every((value) => value === 0)) return product;
    const samples = source(start, end);
    for (let i = 0; i < product.length; i++) product[i] *= samples[i];
    return product;
  };
}

/** For a source that every channel reads in turn: it computes the same stretch only once. */
export function remembered(source: Source): Source {
  let last: { start: number; samples: Float64Array } = { start: 0, samples: new Float64Array() };
  return (start, end) => {
    if (start !== last.start || end - start !== last.samples.length) last = { start, samples: source(start, end) };
    return last.samples.slice();
  };
}

export function scaled(source: Source, factor: number): Source {
  return (start, end) => {
    if (factor === 0) return new Float64Array(end - start);
    const samples = source(start, end);
    for (let i = 0; i < samples.length; i++) samples[i] *= factor;
    return samples;
  };
}
