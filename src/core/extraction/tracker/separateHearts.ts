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
import { trackMaternalBeats } from '../maternal/trackMaternalBeats.ts';
import { type TimedBeat, timesOf } from '../tracking/likelyBeats.ts';
import { areSwapped } from './areSwapped.ts';
import { poolVotes, type WeighBeats } from './beatVotes.ts';
import { modelNoise, type NoiseModel } from './noiseModel.ts';
import { weighTrain } from './searchFetalTrain.ts';
import { trackFetalBeats } from './trackFetalBeats.ts';

/** The cost of the noise model grows with the cube of the channels, and a heart's field has three dimensions. */
const MOST_TRACKED_CHANNELS = 8;

/** A fetus that was found alone can pass for an adult, until cancelling it shows the mother. */
const MOST_SWAPS = 2;

const UNRECORDED_REACH_S = 0.06;

export interface Hearts {
  readonly fetal: readonly TimedBeat[];
  readonly maternal: readonly TimedBeat[];
  readonly residuals: readonly CleanChannel[];
  readonly noise: NoiseModel;
}

/** Work that hands out each residual, and may be given the beat network's votes on it. */
type Asking<Result> = Generator<readonly CleanChannel[], Result, Float64Array[] | undefined>;

/** Finds the mother, cancels her, and finds the fetus in what is left. */
export function separateHearts(channels: readonly CleanChannel[]): Hearts {
  const work = findHearts(channels);
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** The same, with a network's votes as further evidence. */
export async function separateHeartsWith(channels: readonly CleanChannel[], weighBeats: WeighBeats): Promise<Hearts> {
  const work = findHearts(channels);
  let step = work.next();
  while (!step.done) step = work.next(await weighBeats(channels, step.value));
  return step.value;
}

function* findHearts(channels: readonly CleanChannel[]): Asking<Hearts> {
  let hearts = yield* withMother(channels, trackMaternalBeats(channels));
  for (let swaps = 0; ; swaps++) {
    const hasMother = hearts.fetal.length > 0 && isMother(channels, timesOf(hearts.maternal));
    if (!tookMotherForFetus(channels, hearts, hasMother)) return hasMother ? hearts : credibleAlone(hearts);
    if (swaps === MOST_SWAPS) return { ...hearts, fetal: [] };
    hearts = yield* withMother(channels, asMother(channels, hearts.fetal));
  }
}

function asMother(channels: readonly CleanChannel[], beats: readonly TimedBeat[]): readonly TimedBeat[] {
  const retracked = trackMaternalBeats(channels, timesOf(beats));
  const [given, found] = [beats, retracked].map((train) => beatsAt(timesOf(train), 1));
  return scoreBeats(given, found).sensitivity > 90 ? retracked : beats;
}

function credibleAlone(hearts: Hearts): Hearts {
  if (hearts.fetal.length === 0) return hearts;
  const timesS = timesOf(hearts.fetal);
  return standsOutAlone({ timesS, score: weighTrain(hearts.noise, timesS).score }) ? hearts : { ...hearts, fetal: [] };
}

/** The heart that is found first is the larger one, and that is not always the mother's. */
function tookMotherForFetus(
  channels: readonly CleanChannel[],
  { fetal, maternal, residuals }: Hearts,
  hasMother: boolean,
): boolean {
  if (fetal.length === 0) return false;
  const [fetalS, maternalS] = [fetal, maternal].map(timesOf);
  if (!hasMother) return looksAdult(residuals, fetalS);
  return areSwapped({ channels: residuals, beatsS: fetalS }, { channels, beatsS: maternalS });
}

function* withMother(channels: readonly CleanChannel[], maternal: readonly TimedBeat[]): Asking<Hearts> {
  const maternalS = timesOf(maternal);
  const { residuals, noise } = cancelMother(channels, maternalS);
  const votes = yield residuals;
  const fetal = trackFetalBeats(noise, maternalS, votes && poolVotes(votes, maternalS)).filter(
    ({ timeS }) => !isUnrecorded(channels, timeS),
  );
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
