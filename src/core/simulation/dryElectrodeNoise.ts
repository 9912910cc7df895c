import { drawKey, type Random, uniformAt } from '../signal/random.ts';
import { colouredNoise } from './colouredNoise.ts';
import { scaled, type Source, sumOf } from './source.ts';

/** The model of "A Complex UNet Approach for Non-Invasive Fetal ECG Extraction", section 2.1.1. */
const WEIGHTS = { pink: 2, white: 0.2, mixture: 0.15 };
const IMPULSE_CHANCE = 0.1;
const IMPULSE_DEVIATION = 10;
/** The paper's recordings were band-passed from here. */
const LOWEST_HZ = 1;

/**
 * Pink noise up to 9–12 Hz, white noise from there to 60–90 Hz, and a Gaussian mixture with impulses; RMS 1. The paper
 * normalises each spectrum before it weights them, without saying how: here each part has an RMS of 1.
 */
export function dryElectrodeNoise(rate: number, random: Random): Source {
  const [pinkEndHz, whiteEndHz] = [random.uniform(9, 12), random.uniform(60, 90)];
  const pink = colouredNoise((hz) => (hz <= pinkEndHz ? Math.max(hz, LOWEST_HZ) ** -0.5 : 0), rate);
  const white = colouredNoise((hz) => (hz > pinkEndHz && hz <= whiteEndHz ? 1 : 0), rate);
  const total = Math.hypot(...Object.values(WEIGHTS));
  return sumOf([
    scaled(pink(random), WEIGHTS.pink / total),
    scaled(white(random), WEIGHTS.white / total),
    scaled(gaussianMixture(random), WEIGHTS.mixture / total),
  ]);
}

function gaussianMixture(random: Random): Source {
  const [choice, radius, angle] = [drawKey(random), drawKey(random), drawKey(random)];
  const rms = Math.sqrt(1 - IMPULSE_CHANCE + IMPULSE_CHANCE * IMPULSE_DEVIATION ** 2);
  return (start, end) =>
    new Float64Array(end - start).map((_, offset) => {
      const i = start + offset;
      const normal = Math.sqrt(-2 * Math.log(1 - uniformAt(radius, i))) * Math.cos(2 * Math.PI * uniformAt(angle, i));
      return (normal * (uniformAt(choice, i) < IMPULSE_CHANCE ? IMPULSE_DEVIATION : 1)) / rms;
    });
}
