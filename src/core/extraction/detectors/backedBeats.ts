import { firstAtOrAfter, hasNear } from '../../beats/beats.ts';
import { MATCH_TOLERANCE_S } from '../../scoring/matchBeats.ts';
import { magnitudeQuantile, sum } from '../../signal/statistics.ts';
import { dot } from '../../signal/vectors.ts';
import { bandPass } from '../../signal/zeroPhase.ts';
import { type CleanChannel, WORK_RATE } from '../cleanChannels.ts';
import { isMother, looksAdult, standsOut, standsOutAlone } from '../isThereAFetus.ts';
import { cancelMaternalEcg } from '../maternal/cancelMaternalEcg.ts';
import { medianBeat } from '../maternal/medianBeat.ts';
import { FETAL_RHYTHM } from '../tracker/fetalRhythm.ts';
import { beatEvidence, matchTrain } from '../tracker/matchedFilter.ts';
import { modelNoise, type NoiseModel, TRACK_RATE } from '../tracker/noiseModel.ts';
import { retrack } from '../tracker/searchFetalTrain.ts';
import { beatChances } from '../tracking/beatChances.ts';
import { buildLattice } from '../tracking/lattice.ts';
import { likelyBeats, type TimedBeat, timesOf } from '../tracking/likelyBeats.ts';

/** By chance, a quarter of any beats lie within the tolerance of a heart's at 150 bpm. */
const LEAST_AGREEMENT = 0.35;
/** A stretch this long in which the signal shows no heartbeat keeps none of the beats. */
const SILENCE_S = 4;
/** How long a moving fetus's beat keeps its shape. */
const MEMORY_S = 6;
const MOST_CHANNELS = 4;
const QRS_REACH = Math.round(0.03 * WORK_RATE);

export interface Backing {
  /** Every beat that was given, with the chance that a true beat lies within the matching tolerance of it. */
  readonly all: readonly TimedBeat[];
  /** Those in stretches where the signal holds a fetal heartbeat. */
  readonly backed: readonly TimedBeat[];
  /** The model that the check built, if there were beats to check. */
  readonly noise?: NoiseModel;
}

/**
 * The check for "no fetal heartbeat". It learns what the measured channels look like at a method's beats, and asks
 * whether that shape recurs in a heart's rhythm, out of step with the mother. It never adds or moves a beat, and it
 * does not see the method's waveform, in which beats may be drawn that were never measured.
 */
export function backedBeats(
  channels: readonly CleanChannel[],
  maternalS: readonly number[],
  beatsS: readonly number[],
): Backing {
  const unbacked = { all: beatsS.map((timeS) => ({ timeS, confidence: 0 })), backed: [] };
  if (beatsS.length < 3) return unbacked;
  const residuals = channels.map((channel) => ({ ...channel, samples: cancelMaternalEcg(channel, maternalS) }));
  const noise = modelNoise(clearest(residuals, beatsS), maternalS);
  const heart = heartBehind(noise, beatsS);
  const train = { timesS: timesOf(heart.beats), score: heart.score };
  const isFetus =
    standsOut(train, maternalS) &&
    (isMother(channels, maternalS) || (standsOutAlone(train) && !looksAdult(residuals, train.timesS)));
  if (!isFetus) return { ...unbacked, noise };

  const all = beatsS.map((timeS) => ({ timeS, confidence: heart.chanceAt(timeS) }));
  const sureS = timesOf(heart.beats.filter(({ confidence }) => confidence > 0.5));
  const backed = all.filter(({ timeS }) => !inSilence(sureS, timeS, noise.length / TRACK_RATE));
  const agreeing = backed.filter(({ confidence }) => confidence > 0.5).length;
  return { all, backed: agreeing >= LEAST_AGREEMENT * backed.length ? backed : [], noise };
}

interface Heart {
  readonly beats: readonly TimedBeat[];
  /** In nats over "no heart at all". */
  readonly score: number;
  chanceAt(timeS: number): number;
}

function heartBehind(noise: NoiseModel, beatsS: readonly number[]): Heart {
  // Tracking once sheds the method's false beats, which would blur the shape.
  const { timesS } = retrack(noise, beatsS, MEMORY_S);
  if (timesS.length < 3) return { beats: [], score: 0, chanceAt: () => 0 };
  const lattice = buildLattice(beatEvidence(matchTrain(noise, timesS, MEMORY_S)), TRACK_RATE, FETAL_RHYTHM, -5);
  const { chances, score } = beatChances(lattice);
  const chanceAt = (timeS: number): number => {
    const [from, to] = [-1, 1].map((side) => firstAtOrAfter(lattice.timesS, timeS + side * MATCH_TOLERANCE_S));
    return Math.min(1, sum(chances.subarray(from, to)));
  };
  return { beats: likelyBeats(lattice, chances, 0.4), score, chanceAt };
}

function inSilence(heartS: readonly number[], timeS: number, durationS: number): boolean {
  if (hasNear(heartS, timeS, MATCH_TOLERANCE_S)) return false;
  const next = firstAtOrAfter(heartS, timeS);
  return (heartS[next] ?? durationS) - (heartS[next - 1] ?? 0) > SILENCE_S;
}

/** The channels on which the beats stand out most. The noise model's cost grows with the cube of their number. */
function clearest(residuals: readonly CleanChannel[], beatsS: readonly number[]): readonly CleanChannel[] {
  if (residuals.length <= MOST_CHANNELS) return residuals;
  const beats = beatsS.map((timeS) => Math.round(timeS * WORK_RATE));
  return residuals
    .map((channel) => {
      const band = bandPass(channel.samples, [10, 60], WORK_RATE);
      const shape = medianBeat(band, beats, QRS_REACH, QRS_REACH);
      return { channel, clarity: Math.sqrt(dot(shape, shape)) / (magnitudeQuantile(band, 0.7) || Infinity) };
    })
    .sort((a, b) => b.clarity - a.clarity)
    .slice(0, MOST_CHANNELS)
    .map(({ channel }) => channel);
}
