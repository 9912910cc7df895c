import type { Band } from '../../src/core/signal/biquad.ts';
import { mean } from '../../src/core/signal/statistics.ts';
import { bandPass } from '../../src/core/signal/zeroPhase.ts';
import { meanSnrDb, type Trial } from './trials.ts';

export interface BandPass {
  readonly band: Band;
  readonly order: number;
  readonly snrDb: number;
}

const LOW_CORNERS_HZ = [0, 0.3, 0.5, 0.8, 1.2, 2, 3, 5, 8, 12];
const HIGH_CORNERS_HZ = [20, 26, 33, 40, 47, 55, 64, 75, 88, 103, 120, 145, 180, 230, 300, Infinity];

/**
 * The zero-phase Butterworth filter that does best on these very trials. The two corners hardly affect each other, so
 * they are searched in turn. Like the networks, it keeps the channel's mean.
 */
export function bestBandPass(trials: readonly Trial[]): BandPass {
  const offsets = trials.map(({ noisy }) => mean(noisy));
  const tried = (band: Band, order: number): BandPass => {
    const outputs = trials.map(({ noisy, rate }, t) => {
      const output = bandPass(noisy, band, rate, order);
      const shift = offsets[t] - mean(output);
      for (let i = 0; i < output.length; i++) output[i] += shift;
      return output;
    });
    return { band, order, snrDb: meanSnrDb(trials, outputs) };
  };
  const best = (filters: BandPass[]): BandPass => filters.reduce((a, b) => (b.snrDb > a.snrDb ? b : a));
  return best(
    [2, 4].map((order) => {
      const [lowHz] = best(LOW_CORNERS_HZ.map((hz) => tried([hz, Infinity], order))).band;
      return best(HIGH_CORNERS_HZ.map((hz) => tried([lowHz, hz], order)));
    }),
  );
}

export function describeBandPass({ band: [lowHz, highHz], snrDb }: BandPass): string {
  return `${snrDb.toFixed(1)} (${lowHz} to ${Number.isFinite(highHz) ? highHz : 'any'} Hz)`;
}
