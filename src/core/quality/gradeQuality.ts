import { WORK_RATE } from '../extraction/cleanChannels.ts';
import type { Signal } from '../recording/recording.ts';
import type { Band } from '../signal/biquad.ts';
import { median } from '../signal/statistics.ts';
import { dot } from '../signal/vectors.ts';
import { bandPass } from '../signal/zeroPhase.ts';
import { BLOCK_S, type BlockBeats } from './blockBeats.ts';
import { type HeartSignal, heartSignal, typicalBeats } from './heartSignal.ts';
import { GRADE_S, type Quality } from './qualitySegments.ts';

/**
 * The QRS complex's height, peak to peak, in standard deviations of all else. Noise itself spans about five, so a lower
 * beat does not stand out from it; at twelve, a Q or S wave a quarter as high as the R wave still does.
 */
const LEAST_CLARITY = { 'quality-a': 12, 'quality-b': 5 } as const;
const QRS_REACH = Math.round(0.04 * WORK_RATE);
/** More than clipped maternal peaks take. */
const MOST_MISSING_SHARE = 0.3;
/** The fetal QRS complex lies above this, and the slow waves that an eye looks past lie under it. */
const QRS_BAND_HZ: Band = [14, 70];

/**
 * How well a block of one channel shows the given fetal beats: a grade for each `GRADE_S`. A shape must be clear in the
 * whole band; a mere beat need only stand out in its own.
 */
export function gradeQuality(signal: Signal, beats: BlockBeats): Quality[] {
  const heart = heartSignal(signal, beats);
  const fromS = beats.block * BLOCK_S;
  const count = Math.ceil((Math.min(fromS + BLOCK_S, signal.length / signal.rate) - fromS) / GRADE_S);
  const ofBeats = clarities({ ...heart, samples: bandPass(heart.samples, QRS_BAND_HZ, WORK_RATE) }, fromS, count);
  return clarities(heart, fromS, count).map((ofShape, i) => {
    if (ofShape >= LEAST_CLARITY['quality-a']) return 'quality-a';
    return Math.max(ofShape, ofBeats[i]) >= LEAST_CLARITY['quality-b'] ? 'quality-b' : 'quality-c';
  });
}

function clarities(heart: HeartSignal, fromS: number, count: number): number[] {
  const typical = typicalBeats(heart, QRS_REACH);
  const noise = heart.samples.slice();
  const heights = heart.beats.map((beat, k) => {
    const shape = typical[k];
    const own = shape.map((_, i) => heart.samples[beat - QRS_REACH + i] ?? 0);
    const size = dot(own, shape) / dot(shape, shape) || 0;
    for (let i = 0; i < shape.length; i++) noise[beat - QRS_REACH + i] -= size * shape[i];
    // A beat counts for no more than its neighbours' height: what is over is an artefact.
    return Math.min(1, size) * (Math.max(...shape) - Math.min(...shape));
  });
  const each = Array.from({ length: count + 2 }, (_, i) =>
    clarityFrom(fromS + (i - 1) * GRADE_S, heart, heights, noise),
  );
  return Array.from({ length: count }, (_, i) => steadied(each.slice(i, i + 3)));
}

/** NaN outside the signal. A window that the signal's end cuts short reaches further back instead. */
function clarityFrom(startS: number, heart: HeartSignal, heights: readonly number[], noise: Float64Array): number {
  const first = Math.round((startS - heart.startS) * WORK_RATE);
  if (first < 0 || first >= noise.length) return NaN;
  const to = Math.min(noise.length, first + GRADE_S * WORK_RATE);
  const from = Math.max(0, to - GRADE_S * WORK_RATE);
  const present = noise.subarray(from, to).filter((_, i) => !heart.missing[from + i]);
  const inside = heights.filter((_, k) => heart.beats[k] >= from && heart.beats[k] < to);
  if (inside.length === 0 || present.length < (1 - MOST_MISSING_SHARE) * (to - from)) return 0;
  return median(inside) / Math.sqrt(dot(present, present) / present.length);
}

/** The median of a window and its neighbours keeps a grade from flickering, but a sharp drop is real and stays. */
function steadied([before, own, after]: readonly number[]): number {
  const usual = Number.isNaN(before + after) ? own : median([before, own, after]);
  return own < usual / 2 ? own : usual;
}
