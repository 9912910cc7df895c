import { LOCKED, maternalLock } from '../extraction/maternalLock.ts';
import { FETAL_RHYTHM } from '../extraction/tracker/fetalRhythm.ts';
import { beatEvidence, matchTrain, REACH } from '../extraction/tracker/matchedFilter.ts';
import { type NoiseModel, TRACK_RATE } from '../extraction/tracker/noiseModel.ts';
import { beatChances } from '../extraction/tracking/beatChances.ts';
import { buildLattice, type Lattice } from '../extraction/tracking/lattice.ts';
import { likelyBeats, type TimedBeat } from '../extraction/tracking/likelyBeats.ts';
import { clamp, magnitudeQuantile, median } from '../signal/statistics.ts';
import { addCorrelation, addScaled } from '../signal/vectors.ts';
import { anchorEvidence, type Corrections, RULED_OUT } from './anchorEvidence.ts';
import type { FetalResidual } from './fetalResidual.ts';
const T = (globalThis as any).T ?? {};

interface Tracking {
  readonly beats: readonly TimedBeat[];
  readonly score: number;
}

/** The fetal beats of a block, tracked anew through what a person has settled. `beatsS` are those marked now. */
export function retrackBlock(
  { noise, maternalS }: FetalResidual,
  beatsS: readonly number[],
  corrections: Corrections,
): readonly TimedBeat[] {
  if (!noise || beatsS.length === 0) return [];
  const { anchorsS } = corrections;
  const track = (evidence: Float64Array): Tracking => {
    const lattice = buildLattice(anchorEvidence(evidence, corrections), TRACK_RATE, { ...FETAL_RHYTHM, restartCost: T.qrestart ?? 25, spread: T.qspread ?? FETAL_RHYTHM.spread, jumpChance: T.qjump ?? FETAL_RHYTHM.jumpChance }, RULED_OUT);
    favourRate(lattice, anchorsS);
    const { chances, score } = beatChances(lattice);
    return { beats: likelyBeats(lattice, chances, T.qleast ?? 0.2), score };
  };
  const relearn = (timesS: readonly number[], memoryS?: number): Tracking => track(beatEvidence(matchTrain(noise, timesS, memoryS)).map((v) => (T.qtemp ?? 1) * v || 0));
  const sure = ({ beats }: Tracking): number[] => beats.filter((b) => b.confidence > (T.qsure ?? 0.5)).map((b) => b.timeS);
  const starts = [relearn(beatsS)];
  if (anchorsS.length >= 2 && anchorsS.length < (T.qfew ?? 40)) starts.push(relearn(sure(track(sketchEvidence(noise, anchorsS)))));
  let best = starts.reduce((a, b) => (b.score > a.score ? b : a));
  for (const memoryS of T.qrounds ?? [Infinity, 6]) {
    const next = relearn(sure(best), memoryS);
    if (next.score > best.score) best = next;
  }
  return maternalLock(sure(best), maternalS) < LOCKED ? best.beats : [];
}

function favourRate({ timesS, firstLink, firstSource, linkGains }: Lattice, anchorsS: readonly number[]): void {
  const intervals = anchorsS.slice(1).map((timeS, k) => ({ timeS, s: timeS - anchorsS[k] })).filter(({ s }) => s > 0.21 && s < 1.2);
  if (intervals.length < 2) return;
  for (let j = 0, untilS = -1, logUsual = 0; j < timesS.length; j++) {
    if (timesS[j] > untilS) {
      untilS = timesS[j] + 1;
      intervals.sort((a, b) => Math.abs(a.timeS - timesS[j]) - Math.abs(b.timeS - timesS[j]));
      logUsual = Math.log(median(intervals.slice(0, T.qn ?? 15).map(({ s }) => s)));
    }
    for (let link = firstLink[j]; link < firstLink[j + 1]; link++) {
      const off = (-linkGains[link] - logUsual) / (T.qw ?? 0.1);
      linkGains[link] -= (T.qk ?? 1) * off * off / (1 + off * off);
    }
  }
}

function sketchEvidence(noise: NoiseModel, anchorsS: readonly number[]): Float64Array {
  const output = new Float64Array(noise.length);
  const beats = anchorsS.map((timeS) => Math.round(timeS * TRACK_RATE)).filter((at) => at >= REACH && at + REACH < noise.length);
  noise.plain.forEach((channel, c) => {
    const shape = new Float64Array(2 * REACH + 1);
    for (const at of beats) addScaled(shape, channel.subarray(at - REACH, at + REACH + 1), 1);
    addCorrelation(output, noise.weighted[c], shape.map((v, k) => v * Math.exp(-(((k - REACH) / (0.6 * REACH)) ** 2))));
  });
  const deviation = 1.4826 * magnitudeQuantile(output, 0.5) || 1;
  const d = 2;
  return output.map((value) => d * clamp(value / deviation, -4, 4) - (d * d) / 2);
}
