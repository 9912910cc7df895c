import { blocksOf } from '../recording/blocksOf.ts';
import type { Channel, Quantization } from '../recording/recording.ts';
import { microvoltsPerUnit } from '../recording/units.ts';

/** The step of the PhysioNet and Silesia recordings, which is fine enough for the smallest fetal beats. */
const FINE_STEP_UV = 0.1;
const MOST_DECIMALS = 6;

/** What one pass over a channel shows. */
export interface Survey {
  readonly lowest: number;
  readonly highest: number;
  readonly hasMissing: boolean;
  /** A scale on which every sample is a whole number: the source's own, or a power of ten. */
  readonly exact?: Pick<Quantization, 'gain' | 'baseline'>;
}

export function surveyChannel(channel: Channel): Survey {
  let [lowest, highest, hasMissing] = [Infinity, -Infinity, false];
  let decimals = channel.quantization ? Infinity : 0;
  let power = 1;
  for (const [start, end] of blocksOf(channel.length)) {
    const samples = channel.read(start, end);
    for (let i = 0; i < samples.length; i++) {
      const value = samples[i];
      if (!Number.isFinite(value)) {
        hasMissing = true;
        continue;
      }
      if (value < lowest) lowest = value;
      if (value > highest) highest = value;
      while (decimals <= MOST_DECIMALS && !isWhole(value * power)) power = 10 ** ++decimals;
    }
  }
  if (lowest > highest) [lowest, highest] = [0, 0];
  const decimal = decimals <= MOST_DECIMALS ? { gain: power, baseline: 0 } : undefined;
  return { lowest, highest, hasMissing, exact: channel.quantization ?? decimal };
}

/**
 * The exact scale, shifted if need be so that its integers lie within `[least, most]`; undefined if they cannot, or if
 * there is no exact scale.
 */
export function exactWithin(survey: Survey, least: number, most: number): Survey['exact'] {
  if (!survey.exact) return undefined;
  const { gain, baseline } = survey.exact;
  const ends = [survey.lowest, survey.highest].map((value) => Math.round(value * gain + baseline));
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  if (!(high - low <= most - least)) return undefined;
  return { gain, baseline: baseline + Math.max(0, least - low) + Math.min(0, most - high) };
}

/** A round gain that spreads the samples over most of `[-most, most]`, with a whole baseline. */
export function spreadWithin({ lowest, highest }: Survey, most: number): Pick<Quantization, 'gain' | 'baseline'> {
  // The second term keeps the baseline within 32 bits where a small signal rides on a large offset.
  const reach = Math.max((highest - lowest) / 2 / most, Math.max(-lowest, highest) / 2 ** 30) || 1;
  const gain = Number((0.94 / reach).toPrecision(2));
  return { gain, baseline: Math.round((-(lowest + highest) / 2) * gain) + 0 };
}

/** Whether steps of `1 / gain` lose nothing that matters. A channel with no unit counts as µV, as in extraction. */
export function isFineEnough(gain: number, unit: string): boolean {
  return (microvoltsPerUnit(unit) ?? 1) / Math.abs(gain) <= FINE_STEP_UV;
}

function isWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) <= 1e-12 * Math.abs(value);
}
