import { fitGaussianSum, gaussianSum } from '../../signal/gaussianSum.ts';
import { median } from '../../signal/statistics.ts';
import { type CleanChannel, WORK_RATE } from '../cleanChannels.ts';

/** The share of a cycle that comes before its R peak. */
const BEFORE_SHARE = 0.4;
/** The phase keeps its usual pace for these shares of a cycle before and after an R peak. */
const STEADY_BEFORE = 0.3;
const STEADY_AFTER = 0.5;
const TABLE_SIZE = 4096;

export interface CardiacPhase {
  /** For each sample, in cycles. It rises all along, and a whole number is the start of a cycle. */
  readonly turns: Float64Array;
  /** The usual cycle's length, in samples. */
  readonly period: number;
}

/**
 * The phase that a heart's beats show; it takes two at least. A P wave, QRS and T wave last as long in a short cycle
 * as in a long one, so the difference is taken up between the T wave and the next P wave.
 */
export function cardiacPhase(beatsS: readonly number[], length: number): CardiacPhase {
  const inner = beatsS.map((timeS) => timeS * WORK_RATE);
  const period = median(inner.slice(1).map((beat, k) => beat - inner[k]));
  const beats = [
    Math.min(inner[0] - period, -0.1 * period),
    ...inner,
    Math.max(inner[inner.length - 1] + period, length + 0.1 * period),
  ];
  const knots = beats.slice(1).flatMap((next, k) => {
    const room = Math.min(period, next - beats[k]);
    return [
      { at: beats[k], turns: k },
      { at: beats[k] + STEADY_AFTER * room, turns: k + (STEADY_AFTER * room) / period },
      { at: next - STEADY_BEFORE * room, turns: k + 1 - (STEADY_BEFORE * room) / period },
    ];
  });
  knots.push({ at: beats[beats.length - 1], turns: beats.length - 1 });
  const turns = new Float64Array(length);
  for (let i = 0, k = 0; i < length; i++) {
    while (knots[k + 1].at <= i) k++;
    const [from, to] = [knots[k], knots[k + 1]];
    turns[i] = BEFORE_SHARE + from.turns + ((to.turns - from.turns) * (i - from.at)) / (to.at - from.at);
  }
  return { turns, period };
}

/** One channel's ECG as a sum of Gaussians of the phase. */
export class CycleModel {
  /** The sum over one cycle, with the first entry again at the end. */
  readonly #table: Float64Array;

  constructor(channel: CleanChannel, phase: CardiacPhase, gaussianCount: number) {
    const cycle = medianByPhase(channel, phase);
    const table = gaussianSum(fitGaussianSum(cycle, gaussianCount), TABLE_SIZE + 1, cycle.length / TABLE_SIZE);
    // A wide Gaussian reaches past the ends of the cycle. Tilting the sum makes them meet.
    const step = table[TABLE_SIZE] - table[0];
    this.#table = table.map((value, i) => value - step * (i / TABLE_SIZE - 0.5) ** 9 * 2 ** 8);
  }

  valueAt(turns: number): number {
    const place = (turns - Math.floor(turns)) * TABLE_SIZE;
    const i = Math.min(TABLE_SIZE - 1, Math.floor(place));
    return this.#table[i] + (place - i) * (this.#table[i + 1] - this.#table[i]);
  }

  /** The derivative by the phase. */
  slopeAt(turns: number): number {
    const i = Math.floor(turns * TABLE_SIZE) & (TABLE_SIZE - 1);
    return (this.#table[i + 1] - this.#table[i]) * TABLE_SIZE;
  }
}

/** The median cycle, in as many steps of phase as the usual cycle has samples. */
function medianByPhase({ samples, missing }: CleanChannel, { turns, period }: CardiacPhase): Float64Array {
  const size = Math.round(period);
  const bins = Array.from({ length: size }, (): number[] => []);
  for (let i = 0, step = Math.ceil(turns[0] * size); i + 1 < samples.length; i++) {
    for (; step < turns[i + 1] * size; step++) {
      const along = (step / size - turns[i]) / (turns[i + 1] - turns[i]);
      if (!missing[i]) bins[step % size].push(samples[i] + along * (samples[i + 1] - samples[i]));
    }
  }
  return Float64Array.from(bins, (values) => median(values) || 0);
}
