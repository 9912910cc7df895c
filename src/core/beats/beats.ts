export type Heart = 'fetal' | 'maternal';

/**
 * A beat's state of review. `Accepted` marks beats that a person passed in bulk without seeing them, and is never
 * reported as `Verified`. Studies store these numbers.
 */
export const Flag = { Unreviewed: 0, Verified: 1, Unverifiable: 2, Accepted: 3 } as const;
export type Flag = (typeof Flag)[keyof typeof Flag];

export interface Beat {
  /** Counted from 0. */
  readonly sample: number;
  /** The chance that the beat is real, from 0 to 1. It is 1 where a person or a reference set the beat. */
  readonly confidence: number;
  readonly flag: Flag;
}

/** A beat train as columns of equal length, in strictly rising order of sample. */
export interface Beats {
  /** The rate at which `samples` count. */
  readonly rate: number;
  /** Whole numbers; doubles, since annotation files can count past 2^31. */
  readonly samples: Float64Array;
  readonly confidence: Float32Array;
  readonly flags: Uint8Array;
}

/** Unreviewed beats at the given rising samples. */
export function beatsAt(samples: ArrayLike<number>, rate: number, confidence?: ArrayLike<number>): Beats {
  return {
    rate,
    samples: Float64Array.from(samples),
    confidence: confidence ? Float32Array.from(confidence) : new Float32Array(samples.length).fill(1),
    flags: new Uint8Array(samples.length),
  };
}

/** Sorts the beats, and keeps the first of any that share a sample. */
export function beatsFromList(list: readonly Beat[], rate: number): Beats {
  const sorted = list
    .toSorted((a, b) => a.sample - b.sample)
    .filter((beat, i, all) => i === 0 || beat.sample !== all[i - 1].sample);
  return {
    rate,
    samples: Float64Array.from(sorted, (beat) => beat.sample),
    confidence: Float32Array.from(sorted, (beat) => beat.confidence),
    flags: Uint8Array.from(sorted, (beat) => beat.flag),
  };
}

export function beatAt(beats: Beats, index: number): Beat {
  return { sample: beats.samples[index], confidence: beats.confidence[index], flag: beats.flags[index] as Flag };
}

export function listBeats(beats: Beats): Beat[] {
  return Array.from(beats.samples, (_, index) => beatAt(beats, index));
}

/** By their samples and flags. Confidence does not count. */
export function areSameBeats(a: Beats, b: Beats): boolean {
  return (
    a.samples.length === b.samples.length &&
    a.samples.every((sample, i) => sample === b.samples[i] && a.flags[i] === b.flags[i])
  );
}

/** The same beats, counted at another rate. */
export function beatsAtRate(beats: Beats, rate: number): Beats {
  if (rate === beats.rate) return beats;
  const rescaled = listBeats(beats).map((beat) => ({ ...beat, sample: Math.round((beat.sample * rate) / beats.rate) }));
  return beatsFromList(rescaled, rate);
}

/** The index of the first value that is at least `value` in a rising list, or the list's length. */
export function firstAtOrAfter(rising: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = rising.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rising[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The index of the value nearest to `value` in a rising list, or -1 if the list is empty. */
export function nearestIndex(rising: ArrayLike<number>, value: number): number {
  const after = firstAtOrAfter(rising, value);
  if (after === rising.length) return after - 1;
  return after > 0 && value - rising[after - 1] <= rising[after] - value ? after - 1 : after;
}

/** Whether a rising list holds a value that is less than `reach` from `value`. */
export function hasNear(rising: ArrayLike<number>, value: number, reach: number): boolean {
  return Math.abs(rising[nearestIndex(rising, value)] - value) < reach;
}
