import { type Beats, nearestIndex } from '../../beats/beats.ts';
import { indicesBetween } from '../../beats/beatsBetween.ts';
import { type CleanChannel, cleanChannels, WORK_RATE } from '../../extraction/cleanChannels.ts';
import { extractionInput } from '../../extraction/extractionInput.ts';
import { cancelMaternalEcg } from '../../extraction/maternal/cancelMaternalEcg.ts';
import { medianBeat } from '../../extraction/maternal/medianBeat.ts';
import { trackMaternalBeats } from '../../extraction/maternal/trackMaternalBeats.ts';
import { durationS, type Recording } from '../../recording/recording.ts';
import { centred, median } from '../../signal/statistics.ts';
import { addScaled, dot, movingMean } from '../../signal/vectors.ts';
import type { RhythmInput } from '../analyseRhythm.ts';
import { type BeatSum, type BeatWindow, PART_COUNT } from './beatSums.ts';
import { wideBand } from './wideBand.ts';

/** The filters settle within this time. */
const MARGIN_S = 3;
const CHANNELS_TO_FIND_THE_MOTHER = 4;
const SAME_BEAT_S = 0.03;
const FEWEST_BEATS = 4;

/** Fetal beats to average that lie close together, and the mother's beats around them. */
export interface Stretch {
  readonly fetalS: Float64Array;
  readonly maternalS: readonly number[];
}

/** The mother's beats around these fetal ones: from her set, or found in the signal where the set has none. */
export function maternalTimesS(
  recording: Recording,
  abdominal: readonly number[],
  { fetal, maternal }: Pick<RhythmInput, 'fetal' | 'maternal'>,
  fetalS: Float64Array,
): number[] {
  const [fromS, toS] = spanAround(recording, fetalS);
  const given = maternal ? timesBetween(maternal, fromS, toS) : [];
  if (given.length >= FEWEST_BEATS) return given;
  const pieces = readSpan(recording, abdominal.slice(0, CHANNELS_TO_FIND_THE_MOTHER), fromS, toS);
  const channels = cleanChannels(pieces, recording.rate);
  const foundS = channels.length > 0 ? trackMaternalBeats(channels).map(({ timeS }) => fromS + timeS) : [];
  const onFetal = foundS.filter(
    (timeS) =>
      Math.abs(fetal.samples[nearestIndex(fetal.samples, timeS * fetal.rate)] / fetal.rate - timeS) < SAME_BEAT_S,
  );
  // In a signal that is already free of the mother, the heart that is found is the fetus's.
  return onFetal.length > foundS.length / 2 ? [] : foundS;
}

/** The stretch's beats in one channel, summed with the mother cancelled; nothing if too few have signal. */
export function sumStretch(
  recording: Recording,
  channelNumber: number,
  { fetalS, maternalS }: Stretch,
  fetal: Beats,
  window: BeatWindow,
): BeatSum[] {
  const [fromS, toS] = spanAround(recording, fetalS);
  const channel = wideBand(readSpan(recording, [channelNumber], fromS, toS)[0], recording.rate);
  if (!channel) return [];
  const indexOf = (timeS: number): number => Math.round((timeS - fromS) * WORK_RATE);
  const beats = Array.from(fetalS, indexOf).filter((beat) => isWhole(channel, beat, window));
  if (beats.length < FEWEST_BEATS) return [];
  const signal = withoutMother(
    channel,
    maternalS.map((timeS) => timeS - fromS),
    timesBetween(fetal, fromS, toS).map(indexOf),
    window,
  );
  const cuts = beats.map((beat) => centred(signal.subarray(beat - window.before, beat + window.after + 1)));
  const typical = centred(medianBeat(signal, beats, window.before, window.after));
  const noises = cuts.map((cut) => addScaled(cut.slice(), typical, -1)).map((rest) => dot(rest, rest));
  const usualNoise = median(noises) + 1e-4 * dot(typical, typical);
  const parts = Array.from({ length: PART_COUNT }, () => ({ total: new Float64Array(typical.length), weight: 0 }));
  cuts.forEach((cut, k) => {
    // A noisy beat counts for little, and no beat for much more than a usual one.
    const weight = 1 / (noises[k] + usualNoise / 2);
    const part = parts[Math.floor((k * PART_COUNT) / cuts.length)];
    addScaled(part.total, cut, weight);
    part.weight += weight;
  });
  return usualNoise > 0 ? [{ parts, beatCount: beats.length }] : [];
}

/**
 * Fitting the mother's beats would also take away part of each fetal wave that lies under one. So they are fitted
 * again, with a first estimate of the fetal beats set aside.
 */
function withoutMother(
  { samples, missing }: CleanChannel,
  maternalS: readonly number[],
  beats: readonly number[],
  { before, after }: BeatWindow,
): Float64Array {
  const interval = median(beats.slice(1).map((beat, k) => beat - beats[k]));
  // The mean over one fetal cycle holds the baseline's wander, and nothing that repeats with the fetal heart.
  const levelled = (signal: Float64Array): Float64Array =>
    addScaled(signal, movingMean(signal, Math.round(interval / 2)), -1);
  const first = levelled(cancelMaternalEcg({ samples, missing }, maternalS));
  const typical = medianBeat(first, beats, before, after, missing);
  const fetal = new Float64Array(samples.length);
  for (const beat of beats) {
    const from = Math.max(0, before - beat);
    fetal.subarray(beat - before + from).set(typical.subarray(from, Math.max(from, fetal.length - beat + before)));
  }
  const rest = cancelMaternalEcg({ samples: addScaled(samples.slice(), fetal, -1), missing }, maternalS);
  return addScaled(levelled(rest), fetal, 1);
}

function isWhole({ samples, missing }: CleanChannel, beat: number, { before, after }: BeatWindow): boolean {
  return beat >= before && beat + after < samples.length && !missing.subarray(beat - before, beat + after).includes(1);
}

/** On whole samples, so that times within the span are exact. */
function spanAround(recording: Recording, timesS: Float64Array): [fromS: number, toS: number] {
  const onSample = (timeS: number): number => Math.round(timeS * recording.rate) / recording.rate;
  return [
    onSample(Math.max(0, timesS[0] - MARGIN_S)),
    onSample(Math.min(durationS(recording), timesS[timesS.length - 1] + MARGIN_S)),
  ];
}

function timesBetween(beats: Beats, fromS: number, toS: number): number[] {
  return Array.from(beats.samples.subarray(...indicesBetween(beats, fromS, toS)), (sample) => sample / beats.rate);
}

function readSpan(recording: Recording, numbers: readonly number[], fromS: number, toS: number): Float64Array[] {
  const { abdominal, rate } = extractionInput(recording, numbers);
  return abdominal.map((signal) => signal.read(Math.round(fromS * rate), Math.round(toS * rate)));
}
