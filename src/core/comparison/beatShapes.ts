import type { Beats } from '../beats/beats.ts';
import { indicesBetween } from '../beats/beatsBetween.ts';
import { intervalBeforeS } from '../beats/heartRate.ts';

/** Over a hundred fetal beats: enough for an average beat or a spectrum, and quick to send. */
export const LONGEST_EXCERPT_S = 60;

/** A stretch of a signal. */
export interface Excerpt {
  readonly rate: number;
  readonly startS: number;
  readonly samples: Float64Array;
}

export interface AverageBeat {
  /** From the beat's mark. */
  readonly timesMs: Float64Array;
  readonly values: Float64Array;
  readonly beatCount: number;
}

/** The places of the beats that lie within an excerpt, in its samples, and the index of the first. */
function placesIn({ rate, startS, samples }: Excerpt, beats: Beats): { first: number; places: number[] } {
  const [first, end] = indicesBetween(beats, startS, startS + (samples.length - 1) / rate);
  return { first, places: Array.from(beats.samples.subarray(first, end), (at) => (at / beats.rate - startS) * rate) };
}

/** The mean over the beats whose whole window is there, or null if there is none. */
export function averageBeat(excerpt: Excerpt, beats: Beats, beforeS: number, afterS: number): AverageBeat | null {
  const { rate, samples } = excerpt;
  const before = Math.round(beforeS * rate);
  const length = before + Math.round(afterS * rate) + 1;
  const windows = placesIn(excerpt, beats)
    .places.map((place) => Math.round(place) - before)
    .filter((start) => start >= 0 && start + length <= samples.length)
    .map((start) => samples.subarray(start, start + length))
    .filter((window) => window.every(Number.isFinite));
  if (windows.length === 0) return null;
  return {
    timesMs: Float64Array.from({ length }, (_, i) => (1000 * (i - before)) / rate),
    values: Float64Array.from({ length }, (_, i) => windows.reduce((sum, each) => sum + each[i], 0) / windows.length),
    beatCount: windows.length,
  };
}

/**
 * The signal as the height over a point that goes round the unit circle once from each beat to the next, with the R
 * peak at (1, 0): the phase trajectory of Yang et al. 2024. NaN parts the line where beats make no interval.
 */
export function phaseTrajectory(excerpt: Excerpt, beats: Beats): Record<'x' | 'y' | 'z', number[]> {
  const { first, places } = placesIn(excerpt, beats);
  const line = { x: [] as number[], y: [] as number[], z: [] as number[] };
  const add = (phase: number, height: number): void => {
    line.x.push(Math.cos(phase));
    line.y.push(Math.sin(phase));
    line.z.push(height);
  };
  for (let beat = 1; beat < places.length; beat++) {
    const [from, to] = [places[beat - 1], places[beat]];
    if (Number.isNaN(intervalBeforeS(beats, first + beat))) add(NaN, NaN);
    else
      for (let i = Math.round(from); i < Math.round(to); i++)
        add((2 * Math.PI * (i - from)) / (to - from), excerpt.samples[i]);
  }
  return line;
}
