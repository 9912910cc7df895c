import { type Biquad, notch } from './biquad.ts';
import { median } from './statistics.ts';

const MAINS_HZ = [50, 60];
/** Hum counts when its power is this many times that of the frequencies beside it. */
const HUM_RATIO = 2;
const NEIGHBOUR_HZ = 3;

/** Notches for the mains hum that these channels hold, if any: a needless notch would cost fetal QRS energy. */
export function mainsFilter(channels: readonly Float64Array[], rate: number): Biquad[] {
  return MAINS_HZ.filter((hz) => hz + NEIGHBOUR_HZ < rate / 2 && channels.some((channel) => hums(channel, hz, rate)))
    .flatMap((hz) => [hz, 2 * hz])
    .filter((hz) => hz < rate / 2)
    .map((hz) => notch(hz, rate));
}

/** Compares the power at `hz` with its neighbours' in each second, by three Goertzel recurrences. */
function hums(samples: Float64Array, hz: number, rate: number): boolean {
  const second = Math.round(rate);
  const [p, q, r] = [hz - NEIGHBOUR_HZ, hz, hz + NEIGHBOUR_HZ].map((f) => 2 * Math.cos((2 * Math.PI * f) / rate));
  const ratios: number[] = [];
  for (let start = 0; start + second < samples.length; start += second) {
    let [p1, p2, q1, q2, r1, r2] = [0, 0, 0, 0, 0, 0];
    for (let i = start; i < start + second; i++) {
      // The difference keeps baseline wander from leaking in.
      const x = samples[i + 1] - samples[i];
      const p0 = x + p * p1 - p2;
      const q0 = x + q * q1 - q2;
      const r0 = x + r * r1 - r2;
      p2 = p1;
      p1 = p0;
      q2 = q1;
      q1 = q0;
      r2 = r1;
      r1 = r0;
    }
    const beside = (p1 * p1 + p2 * p2 - p * p1 * p2 + r1 * r1 + r2 * r2 - r * r1 * r2) / 2;
    if (beside > 0) ratios.push((q1 * q1 + q2 * q2 - q * q1 * q2) / beside);
  }
  return median(ratios) > HUM_RATIO;
}
