import { medianBeat } from '../extraction/maternal/medianBeat.ts';
import { cancelMaternalEcg } from '../extraction/maternal/cancelMaternalEcg.ts';
import { type CleanChannel, cleanChannels, ECG_BAND_HZ, WORK_RATE } from '../extraction/cleanChannels.ts';
import { readAll, type Signal, signalOf } from '../recording/recording.ts';
import { bandFilter } from '../signal/biquad.ts';
import { bridgeGaps, findGaps } from '../signal/gaps.ts';
import { mainsFilter } from '../signal/mains.ts';
import { resampled } from '../signal/resample.ts';
import { zeroPhaseInPlace } from '../signal/zeroPhase.ts';
import { BLOCK_MARGIN_S, BLOCK_S, type BlockBeats } from './blockBeats.ts';

/** A beat is compared with this many around it: enough to average noise away, few enough to follow a turning fetus. */
const NEIGHBOUR_COUNT = 24;

/** A block and its margins at `WORK_RATE`, filtered and with one heart left in it. */
export interface HeartSignal extends CleanChannel {
  readonly startS: number;
  /** Indices into `samples`, one for each of `beatsS`. */
  readonly beats: readonly number[];
}

export function heartSignal(signal: Signal, { block, beatsS, cancelS }: BlockBeats): HeartSignal {
  const sampleAt = (timeS: number): number => Math.max(0, Math.min(signal.length, Math.round(timeS * signal.rate)));
  const [start, end] = [sampleAt(block * BLOCK_S - BLOCK_MARGIN_S), sampleAt((block + 1) * BLOCK_S + BLOCK_MARGIN_S)];
  const startS = start / signal.rate;
  const beats = beatsS.map((timeS) => Math.round((timeS - startS) * WORK_RATE));
  const raw = signal.read(start, end);
  const clean = cancelS.length > 0 ? cleanChannels([raw], signal.rate).at(0) : filtered(raw, signal.rate);
  if (!clean) return { startS, beats, samples: new Float64Array(), missing: new Uint8Array() };
  const motherS = cancelS
    .filter((timeS) => timeS >= startS && timeS < end / signal.rate)
    .map((timeS) => timeS - startS);
  return { startS, beats, samples: cancelMaternalEcg(clean, motherS), missing: clean.missing };
}

/** With no mother to take out, a flat stretch is kept as it is: an extracted ECG may be flat between its beats. */
function filtered(raw: Float64Array, rate: number): CleanChannel {
  const samples = readAll(resampled(signalOf(raw, rate), WORK_RATE));
  const missing = new Uint8Array(samples.length);
  const gaps = findGaps(samples);
  for (const [from, to] of gaps) missing.fill(1, from, to);
  bridgeGaps(samples, gaps);
  zeroPhaseInPlace(samples, [...bandFilter(ECG_BAND_HZ, WORK_RATE), ...mainsFilter([samples], WORK_RATE)]);
  return { samples, missing };
}

/** For each beat, the median of the beats around it, `reach` samples each way. Neighbours share one array. */
export function typicalBeats({ samples, missing, beats }: HeartSignal, reach: number): Float64Array[] {
  const step = NEIGHBOUR_COUNT / 4;
  const shapes = Array.from({ length: Math.ceil(beats.length / step) }, (_, k) => {
    const first = Math.max(0, Math.min(beats.length - NEIGHBOUR_COUNT, (k + 0.5) * step - NEIGHBOUR_COUNT / 2));
    return medianBeat(samples, beats.slice(first, first + NEIGHBOUR_COUNT), reach, reach, missing);
  });
  return beats.map((_, i) => shapes[Math.floor(i / step)]);
}
