import { standsOut } from '../isThereAFetus.ts';
import { maternalLock } from '../maternalLock.ts';
import { beatChances } from '../tracking/beatChances.ts';
import { bestTrain, type Train } from '../tracking/bestTrain.ts';
import { buildLattice } from '../tracking/lattice.ts';
import { FETAL_RHYTHM, LEAST_CONFIDENCE, SEARCH_BONUS_PER_S, SEARCH_RHYTHM } from './fetalRhythm.ts';
import { onVotes, withVotes } from './beatVotes.ts';
import { firstTrains } from './firstTrains.ts';
import type { Band } from '../../signal/biquad.ts';
import { clamp, mean } from '../../signal/statistics.ts';
import { likelyBeats, medianBpm, timesOf } from '../tracking/likelyBeats.ts';
import { beatEvidence, type Match, matchTrain } from './matchedFilter.ts';
import { type NoiseModel, TRACK_RATE } from './noiseModel.ts';
import { tallerBeats } from './tallerBeats.ts';

/** How many trains go into each round of relearning and tracking. */
const ROUNDS = [5, 3, 2, 2, 1, 1];
/** Most fetal QRS energy lies in the first band, but so does most noise: a faint beat may show only in the second. */
const QRS_BANDS_HZ: readonly Band[] = [
  [10, 45],
  [40, 110],
];
const FIRST_TRAINS_A_BAND = 4;
/** With this much evidence a second, in nats, a train needs no rivals. */
const CLEAR_SCORE_PER_S = 5;

/** While searching, places with less evidence than this are passed over, which saves most of the time. */
const EVIDENCE_FLOOR = -5;
/** The network alone starts a train from the beats that it favours, and from no others. */
const LEAST_VOTE = 0.2;
const LOUDEST_ECHO = 0.4;

/** A train with the evidence that was learnt from it. */
export interface Finding {
  readonly timesS: readonly number[];
  readonly evidence: Float64Array;
  /** Over all trains that the evidence allows, in nats. */
  readonly score: number;
}

/** The train with most evidence that does not keep step with the mother, if one stands out from noise. */
export function searchFetalTrain(
  noise: NoiseModel,
  maternalS: readonly number[],
  votes?: Float64Array,
): Finding | undefined {
  const durationS = noise.length / TRACK_RATE;
  const merit = ({ score, timesS }: Train): number =>
    score - Math.abs(score) * (1 - usualness(timesS) * (1 - maternalLock(timesS, maternalS)));
  const ranked = (trains: Train[]): Train[] =>
    trains
      .filter(({ timesS }) => timesS.length > 3)
      .map((train) => ({ train, merit: merit(train) }))
      .sort((a, b) => b.merit - a.merit)
      .map(({ train }) => train);

  const isClear = (train: Train): boolean => merit(train) > CLEAR_SCORE_PER_S * durationS;

  let trains: Train[] = [];
  const starts = QRS_BANDS_HZ.map((band) => () => firstTrains(noise, band));
  if (votes) starts.unshift(() => votedTrains(votes));
  for (const start of starts) {
    for (const first of ranked(start()).slice(0, FIRST_TRAINS_A_BAND)) {
      trains = ranked([
        ...trains,
        retrack(noise, votes ? onVotes(first.timesS, votes) : first.timesS, Infinity, votes),
      ]);
      if (trains.some(isClear)) break;
    }
    if (trains.some(isClear)) break;
  }
  for (const keep of trains.some(isClear) ? [1] : ROUNDS) {
    trains = ranked(trains.slice(0, keep).map(({ timesS }) => retrack(noise, timesS, Infinity, votes)));
  }
  if (trains.length === 0) return undefined;
  const finding = weighTrain(noise, trains[0].timesS, Infinity, votes);
  if (!standsOut(finding, maternalS)) return undefined;
  const tallerS = tallerBeats(noise, finding.timesS, maternalS);
  if (tallerS.length === 0) return finding;
  const ventricular = weighTrain(noise, tallerS, Infinity, votes);
  return standsOut(ventricular, maternalS) ? ventricular : finding;
}

export function retrack(noise: NoiseModel, timesS: readonly number[], memoryS?: number, votes?: Float64Array): Train {
  const match = matchTrain(noise, timesS, memoryS);
  const train = bestTrain(
    buildLattice(evidenceOf(match, votes), TRACK_RATE, SEARCH_RHYTHM, EVIDENCE_FLOOR),
    SEARCH_BONUS_PER_S,
  );
  return rings(match, train.timesS) ? { timesS: [], score: 0 } : train;
}

export function weighTrain(
  noise: NoiseModel,
  timesS: readonly number[],
  memoryS?: number,
  votes?: Float64Array,
): Finding {
  const evidence = evidenceOf(matchTrain(noise, timesS, memoryS), votes);
  const lattice = buildLattice(evidence, TRACK_RATE, FETAL_RHYTHM, EVIDENCE_FLOOR);
  const { chances, score } = beatChances(lattice);
  return { timesS: timesOf(likelyBeats(lattice, chances, LEAST_CONFIDENCE)), evidence, score };
}

/** The train that the network sees by itself, if it sees one. */
function votedTrains(votes: Float64Array): Train[] {
  const train = bestTrain(buildLattice(votes, TRACK_RATE, SEARCH_RHYTHM, LEAST_VOTE), SEARCH_BONUS_PER_S);
  return train.score > 0 ? [train] : [];
}

function evidenceOf(match: Match, votes?: Float64Array): Float64Array {
  return votes ? withVotes(beatEvidence(match), votes) : beatEvidence(match);
}

/** From 1 at a usual fetal heart rate to 0.4 far from it. It only settles which of two trains is taken. */
function usualness(timesS: readonly number[]): number {
  const bpm = medianBpm(timesS);
  return clamp(1 - Math.max(110 - bpm, bpm - 170) / 50, 0.4, 1);
}

/** A steady tone matches itself one period later as well; a heartbeat is over by then. */
function rings({ height }: Match, timesS: readonly number[]): boolean {
  const beats = timesS.map((timeS) => Math.round(timeS * TRACK_RATE));
  const heightAt = (lag: number): number => mean(beats.map((beat) => height[beat + lag] ?? 0));
  const echoes = Array.from({ length: 20 }, (_, k) => heightAt(Math.round(0.08 * TRACK_RATE) + k));
  return Math.max(...echoes) > LOUDEST_ECHO * heightAt(0);
}
