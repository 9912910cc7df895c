import { indexOfMax, peakOffset } from '../../signal/vectors.ts';
import { medianBeat } from '../maternal/medianBeat.ts';
import { beatChances } from '../tracking/beatChances.ts';
import { buildLattice } from '../tracking/lattice.ts';
import { likelyBeats, type TimedBeat, timesOf } from '../tracking/likelyBeats.ts';
import { FETAL_RHYTHM, LEAST_CONFIDENCE } from './fetalRhythm.ts';
import { bridgeUnderMother } from './bridgeUnderMother.ts';
import { withEctopics } from './findEctopics.ts';
import { REACH } from './matchedFilter.ts';
import { type NoiseModel, sliceNoise, STEP, TRACK_RATE } from './noiseModel.ts';
import { type Finding, retrack, searchFetalTrain, weighTrain } from './searchFetalTrain.ts';
import { shownRhythm } from './shownRhythm.ts';

/** How long a moving fetus's beat keeps its shape. */
const MEMORY_S = 4;
/** A silence this long is searched anew: the fetus may have turned, so that its beat looks quite different. */
const SEARCHED_SILENCE_S = 4;
/** Evidence that is highest on the first or last sample belongs to a beat that lies outside. */
const EDGE_S = 1.5 / TRACK_RATE;

/** The fetal beats in a block's residual, or none. */
export function trackFetalBeats(noise: NoiseModel, maternalS: readonly number[], votes?: Float64Array): TimedBeat[] {
  const steady = searchFetalTrain(noise, maternalS, votes);
  if (!steady) return [];
  const found = onPeak(noise, followMovement(noise, steady, votes));
  let beats = decide(found.evidence);
  const durationS = noise.length / TRACK_RATE;
  let searched = false;
  for (const [fromS, toS] of silences(beats, durationS)) {
    const [from, to] = [fromS, toS].map((timeS) => Math.round((timeS * TRACK_RATE) / STEP));
    const part = sliceNoise(noise, from, to);
    const partVotes = votes?.subarray(from * STEP, to * STEP);
    const other = searchFetalTrain(
      part,
      maternalS.map((timeS) => timeS - fromS),
      partVotes,
    );
    if (!other) continue;
    onPeak(part, followMovement(part, other, partVotes)).evidence.forEach((value, i) => {
      found.evidence[from * STEP + i] = Math.max(value, found.evidence[from * STEP + i]);
    });
    searched = true;
  }
  if (searched) beats = decide(found.evidence);
  return withEctopics(bridgeUnderMother(beats, maternalS), { noise, evidence: found.evidence, maternalS, votes })
    .map(({ timeS, confidence }) => ({ timeS: timeS + found.restS, confidence }))
    .filter(({ timeS }) => timeS > EDGE_S && timeS < durationS - EDGE_S);
}

/** A heart that plainly jumps in some places is let jump more readily in the rest. */
function decide(evidence: Float64Array, rhythm = FETAL_RHYTHM): TimedBeat[] {
  const lattice = buildLattice(evidence, TRACK_RATE, rhythm);
  const beats = likelyBeats(lattice, beatChances(lattice).chances, LEAST_CONFIDENCE);
  const shown = shownRhythm(rhythm, timesOf(beats), evidence);
  return shown.jumpChance > 1.5 * rhythm.jumpChance ? decide(evidence, shown) : beats;
}

/** Lets the beat's shape change along the block, for as long as that explains the signal better. */
function followMovement(noise: NoiseModel, steady: Finding, votes?: Float64Array): Finding {
  let best = steady;
  for (let round = 0; round < 4; round++) {
    const moving = weighTrain(
      noise,
      round === 0 ? best.timesS : retrack(noise, best.timesS, MEMORY_S, votes).timesS,
      MEMORY_S,
      votes,
    );
    const gain = moving.score - best.score;
    if (gain > 0) best = moving;
    if (gain < 5) break;
  }
  return best;
}

/** Moves the evidence so that it peaks where the beat does; `restS` is what is left over of a whole sample. */
function onPeak(noise: NoiseModel, { timesS, evidence }: Finding): { evidence: Float64Array; restS: number } {
  const beats = timesS.map((timeS) => Math.round(timeS * TRACK_RATE));
  const power = new Float64Array(2 * REACH + 1);
  for (const channel of noise.plain)
    medianBeat(channel, beats, REACH, REACH).forEach((value, k) => (power[k] += value * value));
  const peak = indexOfMax(power);
  const shift = peak - REACH;
  const moved = new Float64Array(evidence.length);
  moved.set(evidence.subarray(Math.max(0, -shift), evidence.length - Math.max(0, shift)), Math.max(0, shift));
  return { evidence: moved, restS: peakOffset(power, peak) / TRACK_RATE };
}

function silences(beats: readonly TimedBeat[], durationS: number): [fromS: number, toS: number][] {
  const edgesS = [0, ...timesOf(beats.filter(({ confidence }) => confidence > 0.8)), durationS];
  return edgesS
    .slice(1)
    .flatMap((toS, k): [number, number][] => (toS - edgesS[k] > SEARCHED_SILENCE_S ? [[edgesS[k], toS]] : []));
}
