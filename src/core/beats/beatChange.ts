import { type Beat, type Beats, firstAtOrAfter } from './beats.ts';

/** Takes the beats at some samples away, and then puts beats in, each in place of any at its sample. */
export interface BeatChange {
  readonly remove: readonly number[];
  readonly put: readonly Beat[];
}

/** It copies the untouched runs whole, so a key press stays quick among a day's 200,000 beats. */
export function applyChange(beats: Beats, { remove, put }: BeatChange): Beats {
  const touched = new Map<number, Beat | null>(remove.map((sample) => [sample, null]));
  for (const beat of put) touched.set(beat.sample, beat);
  const room = beats.samples.length + put.length;
  const [samples, confidence, flags] = [new Float64Array(room), new Float32Array(room), new Uint8Array(room)];
  let from = 0;
  let count = 0;
  const keepUpTo = (end: number): void => {
    samples.set(beats.samples.subarray(from, end), count);
    confidence.set(beats.confidence.subarray(from, end), count);
    flags.set(beats.flags.subarray(from, end), count);
    count += end - from;
    from = end;
  };
  for (const [sample, beat] of [...touched].sort(([a], [b]) => a - b)) {
    keepUpTo(firstAtOrAfter(beats.samples, sample));
    if (beats.samples[from] === sample) from++;
    if (!beat) continue;
    samples[count] = sample;
    confidence[count] = beat.confidence;
    flags[count++] = beat.flag;
  }
  keepUpTo(beats.samples.length);
  return {
    rate: beats.rate,
    samples: samples.subarray(0, count),
    confidence: confidence.subarray(0, count),
    flags: flags.subarray(0, count),
  };
}
