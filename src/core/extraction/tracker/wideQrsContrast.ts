import { median, sum } from '../../signal/statistics.ts';
import { invertInPlace, multiply } from '../../signal/symmetric.ts';
import { addScaled, dot } from '../../signal/vectors.ts';
import { BAND_EDGES_HZ, type NoiseModel, STEP, TRACK_RATE } from './noiseModel.ts';

/** The deviation of the Gaussian under both waves: about twice that of a conducted fetal QRS. */
const WIDTH_S = 0.014;
const REACH = 14;
/** Any mix of an odd and an even wave stands for a wide QRS, whichever way its axis points. */
const WAVES = [(u: number) => u, (u: number) => 1 - u * u].map((factor) => {
  const taps = Float64Array.from({ length: 2 * REACH + 1 }, (_, k) => {
    const u = (k - REACH) / (TRACK_RATE * WIDTH_S);
    return factor(u) * Math.exp((-u * u) / 2);
  });
  return { taps, energies: bandEnergies(taps) };
});
/** A prior on the heights. Without it, a fit beside missing samples, whose precision is zero, would have no bound. */
const RIDGE = 0.1;
/** The background is measured at this many places. */
const PROBES = 400;

/**
 * Gives for any sample the energy that a wide QRS there would explain, as a multiple of what is usual in the block.
 * Noise in other bands and directions does not dilute it.
 */
export function wideQrsContrast(noise: NoiseModel): (at: number) => number {
  const probes = Array.from({ length: PROBES }, (_, k) => explained(noise, Math.floor((k * noise.length) / PROBES)));
  const usual = median(probes.filter((energy) => energy > 0)) || Infinity;
  return (at) => explained(noise, at) / usual;
}

/** The weighted least-squares fit of each wave, with a free height on each channel. */
function explained({ weighted, bands, channelCount, length }: NoiseModel, at: number): number {
  if (at < REACH || at + REACH >= length) return 0;
  const cells = channelCount ** 2;
  const first = Math.floor(at / STEP) * cells;
  return sum(
    WAVES.map(({ taps, energies }) => {
      const matches = Float64Array.from(weighted, (channel) => dot(taps, channel.subarray(at - REACH, at + REACH + 1)));
      const information = new Float64Array(cells);
      bands.forEach(({ precision }, b) =>
        addScaled(information, precision.subarray(first, first + cells), energies[b]),
      );
      for (let c = 0; c < channelCount; c++) information[c * channelCount + c] += RIDGE;
      return dot(matches, multiply(invertInPlace(information, channelCount), matches));
    }),
  );
}

function bandEnergies(taps: Float64Array): number[] {
  const powerAt = (hz: number): number =>
    sum(
      [Math.cos, Math.sin].map(
        (wave) => sum(taps.map((tap, k) => tap * wave((2 * Math.PI * hz * k) / TRACK_RATE))) ** 2,
      ),
    );
  return BAND_EDGES_HZ.slice(1).map((highHz, b) => {
    const powers = Array.from({ length: highHz - BAND_EDGES_HZ[b] }, (_, k) => powerAt(BAND_EDGES_HZ[b] + k + 0.5));
    return (2 * sum(powers)) / TRACK_RATE;
  });
}
