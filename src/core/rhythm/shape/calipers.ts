import { clamp, finiteOrNull, mean } from '../../signal/statistics.ts';
import type { AverageBeat } from './averageBeat.ts';

/** In the order in which they lie. */
export const CALIPER_NAMES = ['pOnset', 'qrsOnset', 'qrsEnd', 'tPeak', 'tEnd'] as const;
export type CaliperName = (typeof CALIPER_NAMES)[number];

export const CALIPER_LABELS: Readonly<Record<CaliperName, string>> = {
  pOnset: 'P onset',
  qrsOnset: 'QRS onset',
  qrsEnd: 'QRS end',
  tPeak: 'T peak',
  tEnd: 'T end',
};

/** In ms from the beats' marks. A caliper that is not placed is absent. */
export type Calipers = Readonly<Partial<Record<CaliperName, number>>>;

/** Each is null unless its calipers are placed. */
export interface BeatMeasures {
  readonly prMs: number | null;
  readonly qrsMs: number | null;
  readonly qtMs: number | null;
  readonly tOverQrs: number | null;
}

/** The level that waves are measured from is the mean over this time before the QRS. */
const ISOELECTRIC_MS = 12;
/** The T wave is broad, so its height is read as the mean this far either side of its caliper. */
const T_REACH_MS = 6;

export function timeAtMs({ startMs, rate }: AverageBeat, index: number): number {
  return startMs + (1000 * index) / rate;
}

export function endMs(beat: AverageBeat): number {
  return timeAtMs(beat, beat.samples.length - 1);
}

export function isoelectricLevel(beat: AverageBeat, qrsOnsetMs: number): number {
  return mean(samplesBetween(beat, qrsOnsetMs - ISOELECTRIC_MS, qrsOnsetMs));
}

export function measureBeat(beat: AverageBeat, calipers: Calipers): BeatMeasures {
  const { pOnset = NaN, qrsOnset = NaN, qrsEnd = NaN, tPeak = NaN, tEnd = NaN } = calipers;
  const qrs = samplesBetween(beat, qrsOnset, qrsEnd);
  const tHeight = mean(samplesBetween(beat, tPeak - T_REACH_MS, tPeak + T_REACH_MS)) - isoelectricLevel(beat, qrsOnset);
  return {
    prMs: finiteOrNull(qrsOnset - pOnset),
    qrsMs: finiteOrNull(qrsEnd - qrsOnset),
    qtMs: finiteOrNull(tEnd - qrsOnset),
    tOverQrs: qrs.length > 0 ? finiteOrNull(tHeight / (Math.max(...qrs) - Math.min(...qrs))) : null,
  };
}

/** Where a caliper may lie: within the beat, and between its placed neighbours. */
export function caliperRangeMs(beat: AverageBeat, calipers: Calipers, name: CaliperName): [low: number, high: number] {
  const placed = (names: readonly CaliperName[]): number[] => names.flatMap((other) => calipers[other] ?? []);
  const index = CALIPER_NAMES.indexOf(name);
  return [
    Math.max(beat.startMs, ...placed(CALIPER_NAMES.slice(0, index)).map((ms) => ms + 1)),
    Math.min(endMs(beat), ...placed(CALIPER_NAMES.slice(index + 1)).map((ms) => ms - 1)),
  ];
}

/** The calipers that a person moved, and the proposed ones that still fit between them. */
export function combineCalipers(beat: AverageBeat, proposed: Calipers, moved: Calipers): Calipers {
  const fits = (name: CaliperName, ms: number): boolean => ms === clamp(ms, ...caliperRangeMs(beat, moved, name));
  return Object.fromEntries(
    CALIPER_NAMES.flatMap((name) => {
      const ms = [moved[name], proposed[name]].find((each) => each !== undefined && fits(name, each));
      return ms === undefined ? [] : [[name, ms]];
    }),
  );
}

function samplesBetween({ samples, startMs, rate }: AverageBeat, fromMs: number, toMs: number): Float64Array {
  if (Number.isNaN(fromMs + toMs)) return new Float64Array(0);
  const indexOf = (ms: number): number => Math.max(0, Math.round(((ms - startMs) * rate) / 1000));
  return samples.subarray(indexOf(fromMs), indexOf(toMs) + 1);
}
