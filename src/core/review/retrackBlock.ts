import { nearestIndex } from '../beats/beats.ts';
import { LOCKED, maternalLock } from '../extraction/maternalLock.ts';
import { FETAL_RHYTHM } from '../extraction/tracker/fetalRhythm.ts';
import { beatEvidence, matchTrain } from '../extraction/tracker/matchedFilter.ts';
import { type NoiseModel, TRACK_RATE } from '../extraction/tracker/noiseModel.ts';
import { shownRhythm } from '../extraction/tracker/shownRhythm.ts';
import { beatChances } from '../extraction/tracking/beatChances.ts';
import { buildLattice, type Rhythm } from '../extraction/tracking/lattice.ts';
import { likelyBeats, type TimedBeat, timesOf } from '../extraction/tracking/likelyBeats.ts';
import { MATCH_TOLERANCE_S } from '../scoring/matchBeats.ts';
import { scaled } from '../signal/vectors.ts';
import { anchorEvidence, type Corrections, REFRACTORY_S, RULED_OUT } from './anchorEvidence.ts';
import { type Candidates, chanceBetween } from './chanceBetween.ts';
import { ectopicMarks } from './ectopicMarks.ts';
import { favourLocalRate } from './favourLocalRate.ts';
import type { FetalResidual } from './fetalResidual.ts';
import { sketchEvidence } from './sketchEvidence.ts';

interface Tracking extends Candidates {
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
/** A heart that jumps more often than this, as in a Wenckebach block, has no local rate to be held to. */
const IRREGULAR_JUMP_CHANCE = 0.1;
/** Where corrections are needed the noise is seldom Gaussian, so its peaks are worth less than they seem. */
const TRUST = 0.8;
/** A beat that is surely due is proposed even where its place is unsure: moving it costs no more than adding it. */
const LEAST_CONFIDENCE = 0.2;
const LEARNT_CONFIDENCE = 0.5;
/** A mark is moved only to a place that is this much likelier: each move is one more for a person to look at. */
const WORTH_MOVING = 0.25;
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
  const track = (evidence: Float64Array, guide: readonly TimedBeat[], settled = corrections): Tracking => {
    const rhythm = shownRhythm(RHYTHM, beatsS, evidence);
    const anchored = buildLattice(anchorEvidence(scaled(evidence, TRUST), settled), TRACK_RATE, rhythm, RULED_OUT);
    const lattice = rhythm.jumpChance > IRREGULAR_JUMP_CHANCE ? anchored : favourLocalRate(anchored, guide);
    const { chances, score } = beatChances(lattice);
    const beats = likelyBeats(lattice, chances, LEAST_CONFIDENCE);
    return { beats, candidatesS: lattice.timesS, chances, score, evidence };
  };
  const learn = (timesS: readonly number[], memoryS?: number): Float64Array =>
    beatEvidence(matchTrain(noise, timesS, memoryS));

  const starts = [beatsS];
  if (anchorsS.length >= 2 && anchorsS.length < FEW_ANCHORS)
    starts.push(sure(track(sketchEvidence(noise, anchorsS), marked)));
  const relearn = (last: Tracking, memoryS: number): Tracking => track(learn(sure(last), memoryS), last.beats);
  const first = best(starts.map((timesS) => track(learn(timesS), marked)));
  const second = best(RIVAL_MEMORIES_S.map((memoryS) => relearn(first, memoryS)));
  const sinus = LAST_MEMORIES_S.reduce(relearn, second);
  const { evidence } = sinus;
  const unaided = beatChances(buildLattice(evidence, TRACK_RATE, FETAL_RHYTHM)).score;
  const isFetus = unaided > LEAST_UNAIDED_SCORE && maternalLock(sure(sinus), maternalS) < LOCKED;
  if (!isFetus) return [];

  const ectopicsS = ectopicMarks(beatsS, sinus.beats, {
    noise,
    maternalS,
    evidence: anchorEvidence(evidence, corrections),
  });
  const tracking =
    ectopicsS.length > 0 ? track(evidence, sinus.beats, { anchorsS: [...anchorsS, ...ectopicsS], emptiedS }) : sinus;
  // The rhythm alone would put a deleted beat back, just beside the place that is ruled out.
  const isPutBack = (timeS: number): boolean =>
    emptiedS.some((emptyS) => Math.abs(emptyS - timeS) < REFRACTORY_S) && evidence[Math.round(timeS * TRACK_RATE)] < 0;
  return onMarks(tracking, beatsS).filter(({ timeS }) => hasSignal(noise, timeS) && !isPutBack(timeS));
}

/** The tracked beats, each put on the mark beside it unless that is clearly the worse place. */
function onMarks(tracking: Tracking, marksS: readonly number[]): TimedBeat[] {
  return tracking.beats.map((beat) => {
    const markS = marksS[nearestIndex(marksS, beat.timeS)];
    const confidence = chanceBetween(tracking, markS - MATCH_TOLERANCE_S, markS + MATCH_TOLERANCE_S);
    const stays = Math.abs(markS - beat.timeS) < REFRACTORY_S && confidence > beat.confidence - WORTH_MOVING;
    return stays ? { timeS: markS, confidence } : beat;
  });
}

function best(trackings: readonly Tracking[]): Tracking {
  return trackings.reduce((a, b) => (b.score > a.score ? b : a));
}

function sure({ beats }: Tracking): number[] {
  return timesOf(beats.filter(({ confidence }) => confidence > LEARNT_CONFIDENCE));
}

function hasSignal({ weighted }: NoiseModel, timeS: number): boolean {
  return weighted.some((channel) => channel[Math.round(timeS * TRACK_RATE)] !== 0);
}
