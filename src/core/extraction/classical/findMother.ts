import { median } from '../../signal/statistics.ts';
import type { CleanChannel } from '../cleanChannels.ts';
import { isRegular, trackMaternalBeats } from '../maternal/trackMaternalBeats.ts';
import { separateHearts } from '../tracker/separateHearts.ts';
import type { TimedBeat } from '../tracking/likelyBeats.ts';

/** A steady heart that is slower than 105 bpm, and the largest in the signal, is the mother's. */
const SHORTEST_PLAIN_INTERVAL_S = 60 / 105;

/** The maternal beats. Where the largest heart might be the fetus's, both are tracked to tell them apart. */
export function findMother(channels: readonly CleanChannel[]): readonly TimedBeat[] {
  const beats = trackMaternalBeats(channels);
  const intervalS = median(beats.slice(1).map(({ timeS }, k) => timeS - beats[k].timeS));
  return isRegular(beats) && intervalS > SHORTEST_PLAIN_INTERVAL_S ? beats : separateHearts(channels).maternal;
}
