import { magnitudeQuantile } from '../../signal/statistics.ts';
import { type CleanChannel, WORK_RATE } from '../cleanChannels.ts';
import { medianBeat } from './medianBeat.ts';

const REACH = Math.round(0.08 * WORK_RATE);

/** The root-mean-square frequency of the median QRS: the narrower the complex, the higher. */
export function qrsFrequencyHz(channels: readonly CleanChannel[], beatsS: readonly number[]): number {
  const beats = beatsS.map((timeS) => Math.round(timeS * WORK_RATE));
  let [slopes, bends] = [0, 0];
  for (const { samples, missing } of channels) {
    const shape = medianBeat(samples, beats, REACH, REACH, missing);
    const weight = 1 / (magnitudeQuantile(samples, 0.5) || Infinity) ** 2;
    for (let i = 2; i + 2 < shape.length; i++) {
      slopes += weight * shape[i] ** 2;
      bends += weight * ((shape[i + 2] - shape[i - 2]) / 4) ** 2;
    }
  }
  return (Math.sqrt(bends / slopes) * WORK_RATE) / (2 * Math.PI);
}
