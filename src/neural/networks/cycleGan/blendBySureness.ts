import { WORK_RATE } from '../../../core/extraction/cleanChannels.ts';
import { movingMean } from '../../../core/signal/vectors.ts';

/** A waveform's power is taken this many samples to each side: several beats. */
const REACH = 3 * WORK_RATE;
/** A waveform with a fifth more power counts twice as much. */
const SHARPNESS = 4;
/** Keeps the weights above 0 where nothing is drawn. */
const LEAST_POWER = 1e-6;

/** The mean of a generator's waveforms. It draws unsure beats small, so at each time the strongest counts most. */
export function blendBySureness(waveforms: readonly Float64Array[]): Float64Array {
  const { length } = waveforms[0];
  const [blend, weights] = [new Float64Array(length), new Float64Array(length)];
  for (const waveform of waveforms) {
    const squares = waveform.map((value) => value * value);
    const power = movingMean(squares, REACH);
    for (let i = 0; i < length; i++) {
      const weight = (power[i] + LEAST_POWER) ** SHARPNESS;
      blend[i] += weight * waveform[i];
      weights[i] += weight;
    }
  }
  for (let i = 0; i < length; i++) blend[i] /= weights[i];
  return blend;
}
