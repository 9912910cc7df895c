import { LOCKED, maternalLock } from '../extraction/maternalLock.ts';
import { FETAL_RHYTHM } from '../extraction/tracker/fetalRhythm.ts';
import { beatEvidence, matchTrain } from '../extraction/tracker/matchedFilter.ts';
import { type NoiseModel, TRACK_RATE } from '../extraction/tracker/noiseModel.ts';
import { beatChances } from '../extraction/tracking/beatChances.ts';
import { buildLattice, type Rhythm } from '../extraction/tracking/lattice.ts';
import { likelyBeats, type TimedBeat } from '../extraction/tracking/likelyBeats.ts';
import { scaled } from '../signal/vectors.ts';
import { anchorEvidence, type Corrections, REFRACTORY_S, RULED_OUT } from './anchorEvidence.ts';
import { favourLocalRate } from './favourLocalRate.ts';
import type { FetalResidual } from './fetalResidual.ts';
import { sketchEvidence } from './sketchEvidence.ts';

interface Tracking {
  readonly beats: readonly TimedBeat[];
  readonly score: number;
  /** Before it was anchored. */
  readonly evidence: Float64Array;
}

/**
 * A person vouches for the heartbeat, so the train is slower to fall silent than the tracker's. With the local rate to
 * hold it, it may sway more from beat to beat, and needs more evidence to jump.
 */
const RHYTHM: Rhythm = { ...FETAL_RHYTHM, restartCost: 30, spread: 0.025, jumpChance: 0.002 };
/** Where corrections are needed the noise is seldom Gaussian, so its peaks are worth less than they seem. */
const TRUST = 0.8;
/** A beat that is surely due is proposed even where its place is unsure: moving it costs no more than adding it. */
const LEAST_CONFIDENCE = 0.2;
const LEARNT_CONFIDENCE = 0.5;
/** How long the beat keeps its shape: the better of a still and a moving fetus is taken, then two rounds between. */
const RIVAL_MEMORIES_S = [Infinity, 6];
const LAST_MEMORIES_S = [20, 20];
/** With fewer anchors than this, the other marks may outvote them with a wrong train, so they get a start of their own. */
const FEW_ANCHORS = 40;
/** The evidence, in nats, that the train needs without its anchors. Trains through noise reach about 0. */
const LEAST_UNAIDED_SCORE = 8;

/**
 * The fetal beats of a block, tracked anew through what a person has settled, or none if the signal does not bear
 * them out. `beatsS` are all that are marked now.
 */
export function retrackBlock(
  { noise, maternalS }: FetalResidual,
  beatsS: readonly number[],
  corrections: Corrections,
): readonly TimedBeat[] {
  if (!noise || beatsS.length === 0) return [];
  const { anchorsS, emptiedS } = corrections;
  const marked = beatsS.map((timeS) => ({ timeS, confidence: Number(anchorsS.includes(timeS)) }));
  const track = (evidence: Float64Array, guide: readonly TimedBeat[]): Tracking => {
    const anchored = buildLattice(anchorEvidence(scaled(evidence, TRUST), corrections), TRACK_RATE, RHYTHM, RULED_OUT);
    const lattice = favourLocalRate(anchored, guide);
    const { chances, score } = beatChances(lattice);
    return { beats: likelyBeats(lattice, chances, LEAST_CONFIDENCE), score, evidence };
  };
  const learn = (timesS: readonly number[], memoryS?: number): Float64Array =>
    beatEvidence(matchTrain(noise, timesS, memoryS));

  const starts = [beatsS];
  if (anchorsS.length >= 2 && anchorsS.length < FEW_ANCHORS)
    starts.push(sure(track(sketchEvidence(noise, anchorsS), marked)));
  const relearn = (last: Tracking, memoryS: number): Tracking => track(learn(sure(last), memoryS), last.beats);
  const first = best(starts.map((timesS) => track(learn(timesS), marked)));
  const second = best(RIVAL_MEMORIES_S.map((memoryS) => relearn(first, memoryS)));
  const tracking = LAST_MEMORIES_S.reduce(relearn, second);
  const unaided = beatChances(buildLattice(tracking.evidence, TRACK_RATE, FETAL_RHYTHM)).score;
  const isFetus = unaided > LEAST_UNAIDED_SCORE && maternalLock(sure(tracking), maternalS) < LOCKED;
  // The rhythm alone would put a deleted beat back, just beside the place that is ruled out.
  const isPutBack = (timeS: number): boolean =>
    emptiedS.some((emptyS) => Math.abs(emptyS - timeS) < REFRACTORY_S) &&
    tracking.evidence[Math.round(timeS * TRACK_RATE)] < 0;
  return isFetus ? tracking.beats.filter(({ timeS }) => hasSignal(noise, timeS) && !isPutBack(timeS)) : [];
}

function best(trackings: readonly Tracking[]): Tracking {
  return trackings.reduce((a, b) => (b.score > a.score ? b : a));
}

function sure({ beats }: Tracking): number[] {
  return beats.filter(({ confidence }) => confidence > LEARNT_CONFIDENCE).map(({ timeS }) => timeS);
}

function hasSignal({ weighted }: NoiseModel, timeS: number): boolean {
  return weighted.some((channel) => channel[Math.round(timeS * TRACK_RATE)] !== 0);
}
