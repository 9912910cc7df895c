import { REACH } from '../extraction/tracker/matchedFilter.ts';
import { type NoiseModel, TRACK_RATE } from '../extraction/tracker/noiseModel.ts';
import { clamp, magnitudeQuantile } from '../signal/statistics.ts';
import { addCorrelation, addScaled } from '../signal/vectors.ts';

/** The height, in deviations of the noise, that a beat is taken to have: about the least that can be tracked. */
const BEAT_HEIGHT = 2;
const TAPER = Float64Array.from({ length: 2 * REACH + 1 }, (_, k) => Math.exp(-(((k - REACH) / (0.6 * REACH)) ** 2)));

/**
 * A first log-likelihood ratio of a beat, from the mean shape of a few. The tracker's filter learns each part of a
 * block from the other parts, so it cannot start from marks that lie together.
 */
export function sketchEvidence(noise: NoiseModel, beatsS: readonly number[]): Float64Array {
  const beats = beatsS
    .map((timeS) => Math.round(timeS * TRACK_RATE))
    .filter((at) => at >= REACH && at + REACH < noise.length);
  const output = new Float64Array(noise.length);
  noise.plain.forEach((channel, c) => {
    const shape = new Float64Array(TAPER.length);
    for (const at of beats) addScaled(shape, channel.subarray(at - REACH, at + REACH + 1), 1);
    addCorrelation(
      output,
      noise.weighted[c],
      shape.map((value, k) => value * TAPER[k]),
    );
  });
  const deviation = 1.4826 * magnitudeQuantile(output, 0.5) || 1;
  return output.map(
    (value) => BEAT_HEIGHT * (clamp(value / deviation, -2 * BEAT_HEIGHT, 2 * BEAT_HEIGHT) - BEAT_HEIGHT / 2),
  );
}
