import type { Random } from '../../core/signal/random.ts';
import { mean } from '../../core/signal/statistics.ts';
import { dot } from '../../core/signal/vectors.ts';
import { interpolate } from './interpolate.ts';
import { NOISE_KINDS, type NoiseKind, SCENE_RATE, type Side } from './material.ts';

/** Recorded noise of each kind, a track a channel. */
export interface NoiseRecords {
  readonly rate: number;
  readonly tracks: Readonly<Record<NoiseKind, readonly Float32Array[]>>;
}

/** The share of each track, from its start, that a side may use. */
const PARTS: Record<Side, readonly [from: number, to: number]> = {
  training: [0, 0.7],
  validation: [0.7, 0.85],
  test: [0.85, 1],
};

/** One side's part of the recorded noise. */
export class NoiseBank {
  readonly #records: NoiseRecords;
  readonly #side: Side;

  constructor(records: NoiseRecords, side: Side) {
    this.#records = records;
    this.#side = side;
  }

  /** At `SCENE_RATE`, with a mean of 0 and a variance of 1. Past the part's end it plays backwards. */
  draw(random: Random, length: number, kind: NoiseKind = NOISE_KINDS[random.index(NOISE_KINDS.length)]): Float64Array {
    const tracks = this.#records.tracks[kind];
    const whole = tracks[random.index(tracks.length)];
    const [from, to] = PARTS[this.#side].map((share) => Math.floor(share * whole.length));
    const part = whole.subarray(from, to);
    const [step, last] = [this.#records.rate / SCENE_RATE, part.length - 1];
    const start = random.uniform(0, Math.max(0, last - length * step));
    const samples = new Float64Array(length);
    for (let i = 0; i < length; i++) {
      const position = start + i * step;
      samples[i] = interpolate(part, position <= last ? position : last - Math.abs((position % (2 * last)) - last));
    }
    const middle = mean(samples);
    for (let i = 0; i < length; i++) samples[i] -= middle;
    const gain = (random.uniform() < 0.5 ? -1 : 1) / (Math.sqrt(dot(samples, samples) / length) || 1);
    for (let i = 0; i < length; i++) samples[i] *= gain;
    return samples;
  }
}
