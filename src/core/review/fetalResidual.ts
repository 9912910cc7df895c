import { cleanChannels } from '../extraction/cleanChannels.ts';
import type { NoiseModel } from '../extraction/tracker/noiseModel.ts';
import { cancelMother, separateHearts } from '../extraction/tracker/separateHearts.ts';
import { timesOf } from '../extraction/tracking/likelyBeats.ts';

/** Less signal than this holds too few beats to learn their shape. */
const SHORTEST_S = 2;
/** With fewer beats than this a second (42 bpm), the maternal beats given leave part of the block out. */
const FEWEST_MATERNAL_PER_S = 0.7;

/** What is left of a block once the mother is cancelled. Times count from the block's start. */
export interface FetalResidual {
  /** Undefined if no channel is live. */
  readonly noise: NoiseModel | undefined;
  readonly maternalS: readonly number[];
}

/** Cancels the maternal beats given, or finds them first if they do not cover the block. */
export function fetalResidual(
  abdominal: readonly Float64Array[],
  rate: number,
  givenMaternalS: readonly number[],
): FetalResidual {
  const durationS = abdominal[0].length / rate;
  const channels = durationS >= SHORTEST_S ? cleanChannels(abdominal, rate) : [];
  if (channels.length === 0) return { noise: undefined, maternalS: givenMaternalS };
  if (givenMaternalS.length >= FEWEST_MATERNAL_PER_S * durationS) {
    return { noise: cancelMother(channels, givenMaternalS).noise, maternalS: givenMaternalS };
  }
  const { noise, maternal } = separateHearts(channels);
  return { noise, maternalS: timesOf(maternal) };
}
