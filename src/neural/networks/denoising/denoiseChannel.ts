import { readAll, signalOf } from '../../../core/recording/recording.ts';
import { type Band, butterworth } from '../../../core/signal/biquad.ts';
import { resampled } from '../../../core/signal/resample.ts';
import { mean, rootMeanSquare } from '../../../core/signal/statistics.ts';
import { addScaled, dot, movingMean, scaled } from '../../../core/signal/vectors.ts';
import { bandPass, zeroPhase } from '../../../core/signal/zeroPhase.ts';
import { inWindows } from '../../inference/inWindows.ts';
import type { RunModel } from '../../network.ts';
import { baselineFilter, type Framing, humFilter } from './framing.ts';

export interface Denoising extends Framing {
  /** Whether a wandering baseline is levelled. The channel's mean stays either way. */
  readonly levelsBaseline: boolean;
  /** The share of the noise's amplitude that stays in a QRS's band anywhere: a mother may have no fetus between her beats. */
  readonly leastMasking: number;
}

/** Shorter than a QRS, so nothing in it tells signal from noise. */
const SHORTEST_S = 0.04;
/** The baseline filter settles within this time. */
const SETTLING_S = 3;
/** A clean ECG has up to about this share of its power in the baseline, from breathing and changes of rate. */
const OWN_BASELINE_SHARE = 0.003;
/** The top of the band that survives resampling starts at this share of the lower rate. */
const TOP_BAND_SHARE = 0.36;
const QRS_BAND_HZ: Band = [10, 70];
/** Far enough to hold a beat of either heart. */
const SHARE_REACH_S = 1;
/** The share of the noise's amplitude that stays where there was nothing else. */
const MASKING = 0.35;

/** Runs a model of one channel in and out over samples of any rate, offset and scale. */
export async function denoiseChannel(
  samples: Float64Array,
  rate: number,
  run: RunModel,
  denoising: Denoising,
): Promise<Float64Array> {
  if (samples.length < Math.max(2, SHORTEST_S * rate)) return samples.slice();
  const offset = mean(samples);
  const centred = samples.map((value) => value - offset);
  const given = atRate(centred, rate, denoising.rate, Math.round((samples.length * denoising.rate) / rate));

  const { detail, baseline } = splitOffBaseline(given, denoising.rate);
  const [cleaned] = await inWindows([detail], denoising, run, ([window]) => {
    const size = rootMeanSquare(window);
    return {
      input: new Float32Array(scaled(window, size > 0 ? 1 / size : 0)),
      restore: (output) => [scaled(new Float64Array(output), size)],
    };
  });
  restoreMasking(cleaned, detail, denoising);
  const ownShare = (OWN_BASELINE_SHARE * dot(cleaned, cleaned)) / dot(baseline, baseline);
  addScaled(cleaned, baseline, denoising.levelsBaseline && ownShare < 1 ? ownShare : 1);

  const result = atRate(cleaned, denoising.rate, rate, samples.length);
  if (rate !== denoising.rate) {
    const seen = atRate(given, denoising.rate, rate, samples.length);
    const kept = keptShare(seen, result, rate, TOP_BAND_SHARE * Math.min(rate, denoising.rate));
    // What resampling hid from the model fares as the frequencies just below did: a clean signal loses none of it.
    for (let i = 0; i < result.length; i++) result[i] += kept[i] ** 2 * (centred[i] - seen[i]);
  }
  return result.map((value) => value + offset);
}

function atRate(samples: Float64Array, from: number, to: number, length: number): Float64Array {
  const converted = readAll(resampled(signalOf(samples, from), to));
  const fitted = new Float64Array(length).fill(converted[converted.length - 1]);
  fitted.set(converted.subarray(0, length));
  return fitted;
}

/** Mains hum is in neither part. */
function splitOffBaseline(samples: Float64Array, rate: number): { detail: Float64Array; baseline: Float64Array } {
  const { length } = samples;
  const reach = SETTLING_S * rate;
  const period = Math.max(1, 2 * (length - 1));
  const mirrored = new Float64Array(length + 2 * reach).map((_, i) => {
    const place = Math.abs(i - reach) % period;
    return samples[Math.min(place, period - place)];
  });
  const quiet = zeroPhase(mirrored, humFilter(samples, rate));
  const detail = zeroPhase(quiet, baselineFilter(rate)).subarray(reach, reach + length);
  return { detail, baseline: addScaled(quiet.subarray(reach, reach + length), detail, -1) };
}

/**
 * Of noise alone, a network lets the most beat-like moments through, and on a silent line these pass for a heartbeat.
 * So enough of what it removed is put back to cover them, and most where it removed nearly everything.
 */
function restoreMasking(cleaned: Float64Array, noisy: Float64Array, { rate, leastMasking }: Denoising): void {
  const kept = keptShare(noisy, cleaned, rate, QRS_BAND_HZ[0]);
  const removed = addScaled(noisy.slice(), cleaned, -1);
  const inQrsBand = bandPass(removed, QRS_BAND_HZ, rate);
  for (let i = 0; i < cleaned.length; i++) {
    const share = MASKING * (1 - kept[i]) ** 4;
    cleaned[i] += share * removed[i] + Math.max(0, leastMasking - share) * inQrsBand[i];
  }
}

/** Around each sample, the share of the power above `fromHz` that is left, from 0 to 1. */
function keptShare(before: Float64Array, after: Float64Array, rate: number, fromHz: number): Float64Array {
  const [had, has] = [before, after].map((samples) => {
    const power = zeroPhase(samples, butterworth('high', fromHz, rate, 4)).map((value) => value * value);
    return movingMean(power, Math.ceil(SHARE_REACH_S * rate));
  });
  return has.map((power, i) => (power < had[i] ? power / had[i] : 1));
}
