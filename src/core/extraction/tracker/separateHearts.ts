import { beatsAt } from '../../beats/beats.ts';
import { scoreBeats } from '../../scoring/scoreBeats.ts';
import { principalComponents } from '../../signal/components.ts';
import { magnitudeQuantile } from '../../signal/statistics.ts';
import { scaled } from '../../signal/vectors.ts';
import { mainsFilter } from '../../signal/mains.ts';
import { bandPass, zeroPhaseInPlace } from '../../signal/zeroPhase.ts';
import { type CleanChannel, WORK_RATE } from '../cleanChannels.ts';
import { isMother, looksAdult, standsOutAlone } from '../isThereAFetus.ts';
import { cancelMaternalEcg } from '../maternal/cancelMaternalEcg.ts';
import { qrsFrequencyHz } from '../maternal/qrsFrequency.ts';
import { trackMaternalBeats } from '../maternal/trackMaternalBeats.ts';
import { medianBpm, type TimedBeat } from '../tracking/likelyBeats.ts';
import { modelNoise, type NoiseModel } from './noiseModel.ts';
import { weighTrain } from './searchFetalTrain.ts';
import { trackFetalBeats } from './trackFetalBeats.ts';

/** The cost of the noise model grows with the cube of the channels, and a heart's field has three dimensions. */
const MOST_TRACKED_CHANNELS = 8;

const UNRECORDED_REACH_S = 0.06;

export interface Hearts {
  readonly fetal: readonly TimedBeat[];
  readonly maternal: readonly TimedBeat[];
  readonly residuals: readonly CleanChannel[];
  readonly noise: NoiseModel;
}

/** Finds the mother, cancels her, and finds the fetus in what is left. */
export function separateHearts(channels: readonly CleanChannel[]): Hearts {
  const first = withMother(channels, trackMaternalBeats(channels));

  if (!tookMotherForFetus(channels, first)) return credible(channels, first);
  const retracked = trackMaternalBeats(channels, timesOf(first.fetal));
  const [retrackedBeats, firstBeats] = [retracked, first.fetal].map((beats) => beatsAt(timesOf(beats), 1));
  const agrees = scoreBeats(firstBeats, retrackedBeats).sensitivity > 90;
  const second = withMother(channels, agrees ? retracked : first.fetal);
  return tookMotherForFetus(channels, second) ? { ...second, fetal: [] } : credible(channels, second);
}

function credible(channels: readonly CleanChannel[], hearts: Hearts): Hearts {
  if (hearts.fetal.length === 0 || isMother(channels, timesOf(hearts.maternal))) return hearts;
  const timesS = timesOf(hearts.fetal);
  return standsOutAlone({ timesS, score: weighTrain(hearts.noise, timesS).score }) ? hearts : { ...hearts, fetal: [] };
}

/** The heart that is found first is the larger one, and that is not always the mother's. */
function tookMotherForFetus(channels: readonly CleanChannel[], { fetal, maternal, residuals }: Hearts): boolean {
  if (fetal.length === 0) return false;
  const [fetalS, maternalS] = [fetal, maternal].map(timesOf);
  if (!isMother(channels, maternalS)) return looksAdult(residuals, fetalS);
  return (
    medianBpm(fetalS) < medianBpm(maternalS) && qrsFrequencyHz(residuals, fetalS) < qrsFrequencyHz(channels, maternalS)
  );
}

function withMother(channels: readonly CleanChannel[], maternal: readonly TimedBeat[]): Hearts {
  const maternalS = timesOf(maternal);
  const { residuals, noise } = cancelMother(channels, maternalS);
  const fetal = trackFetalBeats(noise, maternalS).filter(({ timeS }) => !isUnrecorded(channels, timeS));
  return { fetal, maternal, residuals, noise };
}

export function cancelMother(
  channels: readonly CleanChannel[],
  maternalS: readonly number[],
): Pick<Hearts, 'residuals' | 'noise'> {
  const residuals = withoutMother(channels, maternalS);
  return { residuals, noise: modelNoise(fewChannels(residuals), maternalS) };
}

export function withoutMother(
  channels: readonly CleanChannel[],
  maternalS: readonly number[],
  sparedS?: readonly number[],
): CleanChannel[] {
  const residuals = channels.map((channel) => ({
    ...channel,
    samples: cancelMaternalEcg(channel, maternalS, sparedS),
  }));
  // Faint hum hides under the mother's spectrum, and shows only now.
  const hum = mainsFilter(
    residuals.map(({ samples }) => samples),
    WORK_RATE,
  );
  for (const { samples } of residuals) zeroPhaseInPlace(samples, hum);
  return residuals;
}

/** The rhythm may carry a beat under a clipped maternal peak, but not through a stretch where nothing was recorded. */
function isUnrecorded(channels: readonly CleanChannel[], timeS: number): boolean {
  const [from, to] = [timeS - UNRECORDED_REACH_S, timeS + UNRECORDED_REACH_S].map((edgeS) =>
    Math.max(0, Math.round(edgeS * WORK_RATE)),
  );
  return channels.every(({ missing }) => !missing.subarray(from, to).includes(0));
}

export function timesOf(beats: readonly TimedBeat[]): number[] {
  return beats.map(({ timeS }) => timeS);
}

/** The channels as they are, or their strongest principal components where there are many. */
function fewChannels(residuals: readonly CleanChannel[]): readonly CleanChannel[] {
  if (residuals.length <= MOST_TRACKED_CHANNELS) return residuals;
  const balanced = residuals.map(({ samples }) => {
    const band = bandPass(samples, [8, 100], WORK_RATE);
    return scaled(band, 1 / (magnitudeQuantile(band, 0.9) || Infinity));
  });
  const missing = residuals[0].missing.map((_, i) => (residuals.every((channel) => channel.missing[i]) ? 1 : 0));
  return principalComponents(balanced, MOST_TRACKED_CHANNELS).map((samples) => ({ samples, missing }));
}
