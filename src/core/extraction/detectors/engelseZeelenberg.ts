import type { Band } from '../../signal/biquad.ts';
import { mean } from '../../signal/statistics.ts';
import { addCorrelation, indexOfMax, scaled } from '../../signal/vectors.ts';
import { bandPass } from '../../signal/zeroPhase.ts';
import { WORK_RATE } from '../cleanChannels.ts';
import { onRPeaks, polarity } from './onRPeaks.ts';
import { usualPeak } from './usualPeak.ts';

const QRS_BAND_HZ: Band = [18, 48];
/** The difference over four samples, then the binomial low-pass 1 4 6 4 1, as one centred filter. */
const SLOPE_FILTER = Float64Array.of(-1, -4, -6, -4, 0, 4, 6, 4, 1);
/** The threshold is this share of the steepest rises of the last few beats. */
const THRESHOLD_SHARE = 0.7;
const REMEMBERED_BEATS = 5;
/** A rise counts as at most this many times the one before, or an artefact would hide the beats after it. */
const STEEPEST_GROWTH = 1.5;
/** The threshold sinks to this share of itself while no beat comes. */
const LOWEST_SHARE = 0.6;
// The adult detector's times, shortened for the fetus.
const REFRACTORY = Math.round(0.21 * WORK_RATE);
const SINKING = Math.round(0.5 * WORK_RATE);
const FALL_WITHIN = Math.round(0.025 * WORK_RATE);
const SHORTEST_FALL = Math.round(0.004 * WORK_RATE);
/** After this long with no beat, the threshold is learnt again. */
const LOST = 2 * WORK_RATE;

/**
 * Engelse and Zeelenberg's detector with an adaptive threshold, scaled to the fetus: a beat is a steep rise that a
 * steep fall follows. It takes a finite waveform at `WORK_RATE`, and gives seconds.
 */
export function engelseZeelenberg(samples: Float64Array): number[] {
  const band = bandPass(samples, QRS_BAND_HZ, WORK_RATE);
  const halfSeconds = Array.from({ length: Math.ceil((2 * band.length) / WORK_RATE) }, (_, k) => (k * WORK_RATE) / 2);
  const size = band.map(Math.abs);
  const sign = polarity(
    band,
    halfSeconds.map((from) => indexOfMax(size, from, from + WORK_RATE / 2)),
  );
  const slope = addCorrelation(new Float64Array(band.length), band, scaled(SLOPE_FILTER, sign));
  return onRPeaks(band, scan(slope));
}

function scan(slope: Float64Array): number[] {
  const beats: number[] = [];
  let rises = [usualPeak(slope)];
  let level = THRESHOLD_SHARE * rises[0];
  for (let i = 0, last = -REFRACTORY; i < slope.length; i++) {
    if (i - last > LOST) {
      rises = [usualPeak(slope.subarray(i))];
      level = THRESHOLD_SHARE * rises[0];
      last = i - REFRACTORY;
    }
    const threshold = level * (1 - (1 - LOWEST_SHARE) * Math.min(1, (i - last - REFRACTORY) / SINKING));
    if (slope[i] <= threshold) continue;
    const fall = findFall(slope, i, threshold);
    if (fall === undefined) continue;
    const rise = indexOfMax(slope, i, fall);
    last = (rise + fall) >> 1;
    beats.push(last);
    rises = [...rises, Math.min(slope[rise], STEEPEST_GROWTH * mean(rises) || Infinity)].slice(-REMEMBERED_BEATS);
    level = THRESHOLD_SHARE * mean(rises);
    i = last + REFRACTORY;
  }
  return beats;
}

/** Where the slope has stayed below the negative threshold for long enough, soon after a rise. */
function findFall(slope: Float64Array, rise: number, threshold: number): number | undefined {
  for (let i = rise, run = 0; i < Math.min(slope.length, rise + FALL_WITHIN); i++) {
    run = slope[i] < -threshold ? run + 1 : 0;
    if (run >= SHORTEST_FALL) return i;
  }
  return undefined;
}
