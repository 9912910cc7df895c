import type { Segment } from '../beats/segments.ts';
import { displayed } from '../display/displayed.ts';
import { alignedSignal } from '../recording/alignedSignal.ts';
import { type Channel, durationS } from '../recording/recording.ts';
import { scoreWaveform, type WaveformScore } from '../scoring/scoreWaveform.ts';
import { mean } from '../signal/statistics.ts';
import { dot } from '../signal/vectors.ts';
import { MEASURE_KEYS, MEASURES, type Scores } from './measures.ts';
import { standardise } from './standardise.ts';

/** Short enough that a method's choice of lead holds, and too long for a fit to find likeness in noise. */
export const PIECE_S = 30;
/** Twenty minutes in all. A longer recording is sampled evenly. */
const MOST_PIECES = 40;
/** An R peak comes this much sooner or later in one lead than in another, at most. */
const LONGEST_LAG_S = 0.01;
/** A piece with less than this share of its samples is passed over. */
const LEAST_SHARE = 0.25;

export interface WaveformPair {
  readonly estimate: Channel;
  /** Leads of the true fetal ECG. Each piece is scored against the one that fits it best. */
  readonly references: readonly Channel[];
  /** An abdominal channel, as what the method was given. */
  readonly mixture?: Channel;
  /** At the estimate's rate. Those of quality C are left out. */
  readonly unusable: readonly Segment[];
}

/**
 * Scores a waveform piece by piece, so that the caller can do other work between them. A method owes its output no
 * gain, sign or lead, so both sides are filtered alike and standardised, and the sign, lag and lead are fitted.
 */
export function* scorePieces({ estimate, references, mixture, unusable }: WaveformPair): Generator<WaveformScore> {
  const { rate, length } = estimate;
  const count = Math.ceil(durationS(estimate) / PIECE_S);
  const scoredCount = Math.min(count, MOST_PIECES);
  for (let piece = 0; piece < scoredCount; piece++) {
    const index = Math.floor(((piece + 0.5) * count) / scoredCount);
    const [start, end] = [index, index + 1].map((edge) => Math.round((edge * length) / count));
    const read = (channel: Channel): Float64Array => {
      const samples = alignedSignal(displayed(channel, true), rate, length).read(start, end);
      for (const segment of unusable) {
        if (segment.kind !== 'quality-c') continue;
        samples.fill(NaN, Math.max(0, segment.start - start), Math.max(0, segment.end - start));
      }
      return standardise(samples);
    };
    const fitted = fit(read(estimate), references.map(read), Math.round(LONGEST_LAG_S * rate));
    if (!fitted) continue;
    const given = mixture && read(mixture).subarray(0, fitted.truth.length);
    const score = scoreWaveform(fitted.truth, fitted.guess, rate, given);
    if (score.samples >= LEAST_SHARE * (end - start)) yield score;
  }
}

/** Each waveform measure's mean over the pieces that have it. */
export function meanOfPieces(pieces: readonly WaveformScore[]): Scores {
  const keys = MEASURE_KEYS.filter((key) => MEASURES[key].group === 'Waveform');
  return Object.fromEntries(
    keys.map((key) => {
      const values = pieces.flatMap((piece) => piece[key as keyof WaveformScore] ?? []);
      return [key, values.length > 0 ? mean(values) : null];
    }),
  );
}

function fit(
  estimate: Float64Array,
  references: readonly Float64Array[],
  reach: number,
): { truth: Float64Array; guess: Float64Array } | undefined {
  const withZeros = (samples: Float64Array): Float64Array => samples.map((value) => value || 0);
  const end = estimate.length - reach;
  const middle = withZeros(estimate).subarray(reach, end);
  let best = { product: 0, lead: -1, lag: 0 };
  for (const [lead, reference] of references.map(withZeros).entries()) {
    for (let lag = -reach; lag <= reach; lag++) {
      const product = dot(middle, reference.subarray(reach + lag, end + lag));
      if (Math.abs(product) > Math.abs(best.product)) best = { product, lead, lag };
    }
  }
  if (best.lead < 0) return undefined;
  return {
    truth: references[best.lead].subarray(reach + best.lag, end + best.lag),
    guess: estimate.subarray(reach, end).map((value) => value * Math.sign(best.product)),
  };
}
