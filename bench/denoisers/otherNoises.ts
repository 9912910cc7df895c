import { seededRandom } from '../../src/core/signal/random.ts';
import { bandPass } from '../../src/core/signal/zeroPhase.ts';
import { printTable } from '../support/report.ts';
import { bestBandPass, describeBandPass } from './bestBandPass.ts';
import { inWhiteNoise } from './ensembleTable.ts';
import { type Denoise, denoiseAll, meanSnrDb, type Trial, withNoise } from './trials.ts';
import type { Unseen } from './unseen.ts';

const SNR_DB = 6;
/** All three records are mostly wander, which hides how their faster part fares. */
const RECORDED = [
  ['wander', 0],
  ['motion', 0],
  ['muscle', 0],
  ['motion', 1],
  ['muscle', 1],
] as const;

/** Each denoiser on real beats in real noise, which neither paper tried. */
export async function otherNoises(denoisers: ReadonlyMap<string, Denoise>, unseen: Unseen): Promise<void> {
  const random = seededRandom(1);
  const rows: string[][] = [];
  for (const set of [unseen.realFetal, unseen.realAbdominal]) {
    const cases = new Map<string, Trial[]>([['white', inWhiteNoise(set, SNR_DB)]]);
    for (const [kind, fromHz] of RECORDED) {
      const trials = set.signals.flatMap((clean) => {
        const noise = unseen.material.noise(random, clean.length, kind);
        return noise ? [withNoise(clean, bandPass(noise, [fromHz, Infinity], set.rate, 4), SNR_DB, set.rate)] : [];
      });
      cases.set(`nstdb ${kind}${fromHz > 0 ? ` above ${fromHz} Hz` : ''}`, trials);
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
