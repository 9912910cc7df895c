import { type CleanChannel, ECG_BAND_HZ } from '../../../core/extraction/cleanChannels.ts';
import { cancelMaternalEcg } from '../../../core/extraction/maternal/cancelMaternalEcg.ts';
import { medianBeat } from '../../../core/extraction/maternal/medianBeat.ts';
import { trackMaternalBeats } from '../../../core/extraction/maternal/trackMaternalBeats.ts';
import type { Signal } from '../../../core/recording/recording.ts';
import type { Band } from '../../../core/signal/biquad.ts';
import { bridgeGaps } from '../../../core/signal/gaps.ts';
import { resampled } from '../../../core/signal/resample.ts';
import { sum } from '../../../core/signal/statistics.ts';
import { addScaled, scaled } from '../../../core/signal/vectors.ts';
import { bandPass } from '../../../core/signal/zeroPhase.ts';
import { asScalpShape, largestWave, QRS_REACH, SCALP_R_UV, taper } from '../beatShape.ts';
import { SCENE_RATE } from '../material.ts';
import { commonStretches, type Stretch, type TrainingRecord } from '../trainingRecord.ts';
import { alignBeats } from './alignBeats.ts';
import { averageBeat } from './averageBeat.ts';
import type { Excerpt } from './excerpt.ts';
import { fitFetalEcg } from './fitFetalEcg.ts';
import { readStretch, removeHumInPlace } from './readStretch.ts';
import { withoutFetalTraces } from './withoutFetalTraces.ts';

/** Keeps the P and T waves of both hearts. */
const WIDE_BAND_HZ: Band = [0.8, Infinity];
const QRS_BAND_HZ: Band = [8, Infinity];
/** A channel that lacks more of its samples than this is left out, if that leaves any. */
const MOST_MISSING_SHARE = 0.2;
/** A shorter gap is a clipped peak. Extraction bridges those as well, so a network must learn to see past them. */
const LONGEST_TAUGHT_GAP = 0.06 * SCENE_RATE;

/** Takes a stretch of a record apart. Undefined if nothing in it can teach. */
export function recordedExcerpt(record: TrainingRecord, stretch: Stretch): Excerpt | undefined {
  const channels = usableChannels(record, stretch);
  const scalp = usableScalp(record, stretch);
  const taught = taughtSamples(record, stretch, scalp ? [...channels, scalp] : channels);
  if (channels.length === 0 || !taught.includes(1)) return undefined;
  const measured = channels.map(({ samples }) => samples);
  removeHumInPlace(measured);
  const marked = record.fetalS
    .map((timeS) => (timeS - stretch.startS) * SCENE_RATE)
    .filter((at) => taught[Math.round(at)]);

  const { maternal, maternalS, residuals } = separateMother(channels, marked);
  const qrsBand = residuals.map((residual) => bandPass(residual, QRS_BAND_HZ, SCENE_RATE));
  const beats = marked.length > 0 ? alignBeats(qrsBand, marked) : { peaks: [], gains: [] };
  const { fetalTruth } = record;
  const truth = fetalTruth && channels.map(({ index }) => truthOf(fetalTruth[index], stretch, taught.length));
  const shapes = marked.length > 0 ? (truth ?? residuals).map((part) => averageBeat(narrow(part), beats.peaks)) : [];
  const fetal = truth ?? qrsBand.map((band, c) => (shapes[c] ? fitFetalEcg(band, shapes[c], beats) : scaled(band, 0)));
  const noise = measured.map((samples, c) => addScaled(addScaled(samples, maternal[c], -1), fetal[c], -1));
  const maternalPeaks = maternalS.map((timeS) => timeS * SCENE_RATE);
  const kept = noise.map(narrow);
  return {
    subject: record.subject,
    isSimulated: false,
    maternal: maternal.map(narrow),
    fetal: fetal.map(narrow),
    noise: kept,
    bareNoise: truth ? kept : withoutFetalTraces(noise, beats.peaks, maternalPeaks).map(narrow),
    fetalS: beats.peaks.map((peak) => peak / SCENE_RATE),
    maternalS,
    taught,
    shapes,
    ...(scalp && marked.length > 0 ? uprightScalp(scalp, beats.peaks) : {}),
  };
}

function narrow(samples: Float64Array): Float32Array {
  return new Float32Array(samples);
}

function usableChannels(record: TrainingRecord, stretch: Stretch): (CleanChannel & { index: number })[] {
  const live = record.abdominal.flatMap((signal, index) => {
    const channel = readStretch(signal, stretch);
    return channel ? [{ ...channel, index }] : [];
  });
  const whole = live.filter(isMostlyThere);
  return whole.length > 0 ? whole : live;
}

function usableScalp({ scalp }: TrainingRecord, stretch: Stretch): CleanChannel | undefined {
  const channel = scalp && readStretch(scalp, stretch);
  return channel && isMostlyThere(channel) ? channel : undefined;
}

function isMostlyThere({ missing }: CleanChannel): boolean {
  return sum(missing) <= MOST_MISSING_SHARE * missing.length;
}

function taughtSamples({ teaches }: TrainingRecord, stretch: Stretch, channels: readonly CleanChannel[]): Uint8Array {
  const at = (timeS: number): number => Math.round((timeS - stretch.startS) * SCENE_RATE);
  const taught = new Uint8Array(at(stretch.endS));
  for (const { startS, endS } of commonStretches(teaches, [stretch])) taught.fill(1, at(startS), at(endS));
  for (const { missing } of channels) {
    for (let start = missing.indexOf(1); start >= 0;) {
      const found = missing.indexOf(0, start);
      const end = found < 0 ? missing.length : found;
      if (end - start > LONGEST_TAUGHT_GAP) taught.fill(0, start, end);
      start = missing.indexOf(1, end);
    }
  }
  return taught;
}

/** The fetus is roughly taken out first, so that a strong one is neither taken for the mother nor fitted as her. */
function separateMother(
  channels: readonly CleanChannel[],
  marked: readonly number[],
): { maternal: Float64Array[]; maternalS: number[]; residuals: Float64Array[] } {
  const wide = channels.map(({ samples }) => bandPass(samples, WIDE_BAND_HZ, SCENE_RATE));
  const mothers = channels.map(({ missing }, c) => ({ samples: lessMedianQrs(wide[c], marked), missing }));
  const maternalS = trackMaternalBeats(
    mothers.map(({ samples, missing }) => ({ samples: bandPass(samples, ECG_BAND_HZ, SCENE_RATE), missing })),
  ).map(({ timeS }) => timeS);
  const markedS = marked.map((at) => at / SCENE_RATE);
  const maternal = mothers.map((mother) =>
    addScaled(mother.samples.slice(), cancelMaternalEcg(mother, maternalS, markedS), -1),
  );
  return { maternal, maternalS, residuals: wide.map((samples, c) => addScaled(samples, maternal[c], -1)) };
}

function lessMedianQrs(samples: Float64Array, marked: readonly number[]): Float64Array {
  const reach = 2 * QRS_REACH;
  const places = marked.map(Math.round);
  const qrs = medianBeat(bandPass(samples, QRS_BAND_HZ, SCENE_RATE), places, reach, reach).map(
    (value, i) => value * taper(Math.abs(i - reach), QRS_REACH, reach),
  );
  const rest = samples.slice();
  for (const place of places) {
    const end = Math.min(rest.length, place + reach + 1);
    for (let i = Math.max(0, place - reach); i < end; i++) rest[i] -= qrs[i - place + reach];
  }
  return rest;
}

/** A clean signal rests at exactly zero between beats, which `readStretch` would take for a dead electrode. */
function truthOf(truth: Signal, { startS }: Stretch, length: number): Float64Array {
  const signal = resampled(truth, SCENE_RATE);
  const [start, end] = [0, length].map((i) => Math.min(signal.length, Math.round(startS * SCENE_RATE) + i));
  const samples = new Float64Array(length);
  samples.set(bridgeGaps(signal.read(start, end)));
  return samples;
}

function uprightScalp(channel: CleanChannel, peaks: readonly number[]): Pick<Excerpt, 'scalp' | 'scalpShape'> {
  removeHumInPlace([channel.samples]);
  const wide = narrow(bandPass(channel.samples, WIDE_BAND_HZ, SCENE_RATE));
  const shape = averageBeat(wide, peaks);
  const { height } = largestWave(shape);
  if (height === 0) return {};
  return { scalp: wide.map((value) => (value * SCALP_R_UV) / height), scalpShape: asScalpShape(shape) };
}
