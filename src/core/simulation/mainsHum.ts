import type { Random } from '../signal/random.ts';
import { type Curve, drift, sampleCurve } from './drift.ts';
import { modulated, type Source } from './source.ts';

/** Makes hums of amplitude 1 that share one wandering mains frequency, each with its own phase and harmonics. */
export function mainsHum(hz: number, rate: number, grid: Random): (random: Random) => Source {
  const slip = drift(grid, 20);
  return (random) => {
    const offset = random.uniform(0, 2 * Math.PI);
    const phase: Curve = (timeS) => offset + 2 * slip(timeS);
    // The recorder's anti-aliasing filter removes a harmonic that the rate cannot hold.
    const [second, third] = [0.2, 0.15].map((most, i) => random.uniform(0, (i + 2) * hz < 0.45 * rate ? most : 0));
    const swell = drift(random, 6);
    const hum: Source = (start, end) => {
      const samples = sampleCurve(phase, start, end, rate);
      for (let i = 0; i < samples.length; i++) {
        const cycles = (hz * (start + i)) / rate;
        const c = Math.cos(2 * Math.PI * (cycles - Math.floor(cycles)) + samples[i]);
        samples[i] = c + second * (2 * c * c - 1) + third * c * (4 * c * c - 3);
      }
      return samples;
    };
    return modulated(hum, (timeS) => 1 + 0.12 * swell(timeS), rate);
  };
}
