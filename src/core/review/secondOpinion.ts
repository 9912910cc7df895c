import { FETAL_RHYTHM } from '../extraction/tracker/fetalRhythm.ts';
import { beatEvidence, matchTrain } from '../extraction/tracker/matchedFilter.ts';
import { TRACK_RATE } from '../extraction/tracker/noiseModel.ts';
import { shownRhythm } from '../extraction/tracker/shownRhythm.ts';
import { beatChances } from '../extraction/tracking/beatChances.ts';
import { buildLattice, type Rhythm } from '../extraction/tracking/lattice.ts';
import { likelyBeats, type TimedBeat } from '../extraction/tracking/likelyBeats.ts';
import { scaled } from '../signal/vectors.ts';
import { anchorEvidence, RULED_OUT } from './anchorEvidence.ts';
import type { Candidates } from './chanceBetween.ts';
import { ectopicMarks } from './ectopicMarks.ts';
import type { FetalResidual } from './fetalResidual.ts';
import { signalTroubles, type Trouble } from './signalTroubles.ts';

/** What the signal of one block says about a beat set. Times count from the block's start. */
export interface SecondOpinion extends Candidates {
  /** The beats that the signal bears out. */
  readonly beats: readonly TimedBeat[];
  readonly troubles: readonly Trouble[];
}

/** How long a moving fetus's beat is taken to keep its shape. */
const MEMORY_S = 8;
/** The evidence is discounted, since the queue must also catch the errors of which the tracker is sure. */
const TRUST = 0.85;
const LEAST_CHANCE = 1e-4;

/**
 * Learns the beat's shape from a set, and weighs every train that the signal allows. No beat of the set votes for
 * itself, so a wrong one finds no support, whoever marked it.
 */
export function secondOpinion(
  { noise, maternalS }: FetalResidual,
  beatsS: readonly number[],
  anchorsS: readonly number[] = [],
): SecondOpinion {
  if (!noise)
    return {
      candidatesS: [],
      chances: [],
      beats: [],
      troubles: [{ startS: 0, endS: Infinity, reason: 'signal loss', errors: 0.5 }],
    };
  const match = matchTrain(noise, beatsS, MEMORY_S);
  const evidence = beatEvidence(match);
  const troubles = signalTroubles(noise, match, evidence, beatsS);
  if (beatsS.length === 0) return { candidatesS: [], chances: [], beats: [], troubles };
  const rhythm = shownRhythm(FETAL_RHYTHM, beatsS, evidence);
  const anchored = anchorEvidence(scaled(evidence, TRUST), { anchorsS, emptiedS: [] });
  const trains = weighTrains(anchored, rhythm);
  const ectopicsS = ectopicMarks(beatsS, trains.beats, { noise, maternalS, evidence: anchored });
  if (ectopicsS.length === 0) return { ...trains, troubles };
  return { ...weighTrains(anchorEvidence(anchored, { anchorsS: ectopicsS, emptiedS: [] }), rhythm), troubles };
}

function weighTrains(anchored: Float64Array, rhythm: Rhythm): Omit<SecondOpinion, 'troubles'> {
  const lattice = buildLattice(anchored, TRACK_RATE, rhythm, RULED_OUT);
  const { chances } = beatChances(lattice);
  const kept: number[] = [];
  for (let j = 0; j < chances.length; j++) if (chances[j] > LEAST_CHANCE) kept.push(j);
  return {
    candidatesS: kept.map((j) => lattice.timesS[j]),
    chances: kept.map((j) => chances[j]),
    beats: likelyBeats(lattice, chances, 0.5),
  };
}
