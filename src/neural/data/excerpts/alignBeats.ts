import { magnitudeQuantile, median } from '../../../core/signal/statistics.ts';
import { addCorrelation, addScaled, indexOfMax, movingMean, peakOffset } from '../../../core/signal/vectors.ts';
import { QRS_REACH, SHAPE_BEFORE } from '../beatShape.ts';
import { SCENE_RATE } from '../material.ts';
import { averageBeat } from './averageBeat.ts';

/** A marked beat may lie this many samples from where the others of its record would put it. */
const SEARCH_REACH = Math.round(0.024 * SCENE_RATE);
/** Each such distance makes a shift e times less likely, so that a faint beat stays put and is not drawn to noise. */
const USUAL_SHIFT = 0.002 * SCENE_RATE;
/** How much a fetal QRS differs in height from beat to beat. */
const GAIN_DEVIATION = 0.12;
/** The median magnitude of a normal distribution, in deviations. */
const MEDIAN_MAGNITUDE = 0.6745;
const ROUNDS = 2;

export interface AlignedBeats {
  /** In samples, between which they may lie. */
  readonly peaks: readonly number[];
  /** Each beat's height, as a share of the usual one. */
  readonly gains: readonly number[];
}

/**
 * Moves marked beats onto their R peaks: all by the offset of their source, then each by a matched filter.
 * `channels` hold the QRS band, without the mother.
 */
export function alignBeats(channels: readonly Float64Array[], marked: readonly number[]): AlignedBeats {
  const weights = channels.map((channel) => 1 / (magnitudeQuantile(channel, 0.6) ** 2 + 1e-12));
  const narrow = channels.map((channel) => Float32Array.from(channel));
  let aligned: AlignedBeats = { peaks: marked, gains: [] };
  for (let round = 0; round < ROUNDS; round++) {
    const shapes = narrow.map((channel) =>
      Float64Array.from(averageBeat(channel, aligned.peaks).subarray(SHAPE_BEFORE - 2 * QRS_REACH)),
    );
    const offset = Math.round(energyPeak(shapes, weights)) - 2 * QRS_REACH;
    const match = new Float64Array(channels[0].length);
    shapes.forEach((shape, c) => {
      const qrs = shape.slice(QRS_REACH + offset, 3 * QRS_REACH + offset + 1).map((value) => value * weights[c]);
      addCorrelation(match, channels[c], qrs);
    });
    const expected = aligned.peaks.map((peak) => peak + offset);
    aligned = followMatch(match, expected);
  }
  return aligned;
}

/** Where the QRS has most energy over all channels. It is smoothed, so that R and S of one height give one answer. */
function energyPeak(shapes: readonly Float64Array[], weights: readonly number[]): number {
  const energy = new Float64Array(shapes[0].length);
  shapes.forEach((shape, c) =>
    addScaled(
      energy,
      shape.map((value) => value * value),
      weights[c],
    ),
  );
  return indexOfMax(movingMean(movingMean(energy, 2), 2), QRS_REACH, 3 * QRS_REACH + 1);
}

function followMatch(match: Float64Array, expected: readonly number[]): AlignedBeats {
  const height = median(expected.map((peak) => match[Math.round(peak)] ?? 0));
  const noise = magnitudeQuantile(match, 0.5) / MEDIAN_MAGNITUDE;
  if (!(height > 0 && noise > 0)) return { peaks: expected, gains: expected.map(() => 1) };
  const trust = GAIN_DEVIATION ** 2 / (GAIN_DEVIATION ** 2 + (noise / height) ** 2);
  const found = expected.map((peak) => {
    const first = Math.round(peak) - SEARCH_REACH;
    const odds = Float64Array.from({ length: 2 * SEARCH_REACH + 1 }, (_, i) => {
      // An artefact that is far higher than a beat is no better evidence of one.
      const value = match[first + i] ?? 0;
      const likeness = value > 2 * height ? 4 * height - value : value;
      return (height * likeness) / noise ** 2 - Math.abs(first + i - peak) / USUAL_SHIFT;
    });
    const best = indexOfMax(odds);
    const excess = Math.max(-0.5, Math.min(0.5, (match[first + best] ?? height) / height - 1));
    return { peak: first + best + peakOffset(odds, best), gain: 1 + trust * excess };
  });
  return { peaks: found.map(({ peak }) => peak), gains: found.map(({ gain }) => gain) };
}
