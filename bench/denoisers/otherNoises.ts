import { seededRandom } from '../../src/core/signal/random.ts';
import { NOISE_KINDS } from '../../src/neural/data/material.ts';
import { printTable } from '../support/report.ts';
import { bestBandPass, describeBandPass } from './bestBandPass.ts';
import { inWhiteNoise } from './ensembleTable.ts';
import { type Denoise, denoiseAll, meanSnrDb, type Trial, withNoise } from './trials.ts';
import type { Unseen } from './unseen.ts';

const SNR_DB = 6;

/** Each denoiser on real beats in real noise, which neither paper tried. */
export async function otherNoises(denoisers: ReadonlyMap<string, Denoise>, unseen: Unseen): Promise<void> {
  const random = seededRandom(1);
  const rows: string[][] = [];
  for (const set of [unseen.realFetal, unseen.realAbdominal]) {
    const cases = new Map<string, Trial[]>([['white', inWhiteNoise(set, SNR_DB)]]);
    for (const kind of NOISE_KINDS) {
      const trials = set.signals.flatMap((clean) => {
        const noise = unseen.material.noise(random, clean.length, kind);
        return noise ? [withNoise(clean, noise, SNR_DB, set.rate)] : [];
      });
      cases.set(`nstdb ${kind}`, trials);
    }
    for (const [name, trials] of cases) {
      const row = [set.name, name, describeBandPass(bestBandPass(trials))];
      for (const denoise of denoisers.values())
        row.push(meanSnrDb(trials, await denoiseAll(denoise, trials)).toFixed(1));
      rows.push(row);
    }
  }
  printTable(`SNR out for ${SNR_DB} dB in`, ['Signal', 'Noise', 'Best band-pass', ...denoisers.keys()], rows);
}
