/** The tests by which a train of beats counts as a fetal heartbeat, for the tracker and for every other method. */
import type { CleanChannel } from './cleanChannels.ts';
import { qrsFrequencyHz } from './maternal/qrsFrequency.ts';
import { isRegular } from './maternal/trackMaternalBeats.ts';
import { LOCKED, maternalLock } from './maternalLock.ts';
import { medianBpm } from './tracking/likelyBeats.ts';

/** The evidence, in nats, that a fetus is there. Trains picked from noise and adult ECG stay under it. */
const LEAST_SCORE = 25;
/** A faint train at an adult's rate is likelier a trace of an adult, so it needs this much more evidence a beat. */
const ADULT_RATE_SCORE = 2;
const ADULT_BPM = 100;
/** With this much evidence a beat, its time is sure enough to tell her remains from a fetus that drifts slowly past her. */
const SHARP = { score: 3, sameDelayS: 0.016 };
/** A heart with no mother beside it is taken for an adult's unless it is this fast, and its QRS this narrow. */
const SLOWEST_LONE_FETUS_BPM = 110;
const WIDEST_LONE_FETUS_HZ = 18;
/** In nats a beat. */
const LONE_FETUS_SCORE = 1.2;
/** A repeating swing slower than this is a moving electrode, and no QRS. */
const WIDEST_QRS_HZ = 10;

interface WeighedTrain {
  readonly timesS: readonly number[];
  /** In nats over "no heart at all". */
  readonly score: number;
}

/** Whether a train has more evidence than noise and what is left of the mother give. */
export function standsOut({ timesS, score }: WeighedTrain, maternalS: readonly number[]): boolean {
  const lock = maternalLock(timesS, maternalS, score > SHARP.score * timesS.length ? SHARP.sameDelayS : undefined);
  const needed = LEAST_SCORE + (medianBpm(timesS) < ADULT_BPM ? ADULT_RATE_SCORE * timesS.length : 0);
  return lock < LOCKED && score * (1 - lock) > needed;
}

export function isMother(channels: readonly CleanChannel[], beatsS: readonly number[]): boolean {
  const beats = beatsS.map((timeS) => ({ timeS, confidence: 1 }));
  return isRegular(beats) && qrsFrequencyHz(channels, beatsS) > WIDEST_QRS_HZ;
}

/** An abdominal recording always holds the mother. Without her, a faint train is likelier a rhythm in the noise. */
export function standsOutAlone({ timesS, score }: WeighedTrain): boolean {
  return score > LONE_FETUS_SCORE * timesS.length;
}

/** For a heart with no mother beside it. */
export function looksAdult(residuals: readonly CleanChannel[], beatsS: readonly number[]): boolean {
  return medianBpm(beatsS) < SLOWEST_LONE_FETUS_BPM || qrsFrequencyHz(residuals, beatsS) < WIDEST_LONE_FETUS_HZ;
}
