import { type Band, bandFilter } from '../../signal/biquad.ts';
import { independentComponents } from '../../signal/components.ts';
import { magnitudeQuantile } from '../../signal/statistics.ts';
import { covariance, invertInPlace } from '../../signal/symmetric.ts';
import { mix, movingMean } from '../../signal/vectors.ts';
import { zeroPhase } from '../../signal/zeroPhase.ts';
import { bestTrain, type Train } from '../tracking/bestTrain.ts';
import { buildLattice } from '../tracking/lattice.ts';
import { SEARCH_BONUS_PER_S, SEARCH_RHYTHM } from './fetalRhythm.ts';
import { type NoiseModel, TRACK_RATE } from './noiseModel.ts';

/** The components only have to start the search, so they need not have settled. */
const ICA_ROUNDS = 12;
/** The search expects beats this many times as high as the noise. */
const FAINT_HEIGHT = 2;

/** The best train on each view of the residual, in each polarity, before anything is known of the beat's shape. */
export function firstTrains(noise: NoiseModel, band: Band): Train[] {
  const qrsBand = bandFilter(band, TRACK_RATE);
  const matched = noise.weighted.map((channel) => zeroPhase(channel, qrsBand));
  const size = matched.length;
  // Undoing the usual weights gives each electrode's own view, still with its bursts of noise turned down.
  const unweight = invertInPlace(covariance(matched), size);
  const electrodes = matched.map((_, c) => mix(matched, unweight.subarray(c * size)));
  const views = size > 1 ? [...independentComponents(electrodes, ICA_ROUNDS), ...electrodes] : electrodes;
  return views.flatMap((view) => {
    const height = overLocalNoise(view);
    return [1, -1].map((sign) => {
      const evidence = new Float64Array(height.length);

      for (let i = 0; i < height.length; i++) {
        const z = sign * height[i];
        // The height levels off, so that one artefact cannot outvote a run of small beats.
        evidence[i] = FAINT_HEIGHT * (z < 3 ? z : 3 + (z - 3) / (z - 2)) - FAINT_HEIGHT ** 2 / 2;
      }
      return bestTrain(buildLattice(evidence, TRACK_RATE, SEARCH_RHYTHM, -1), SEARCH_BONUS_PER_S);
    });
  });
}

function overLocalNoise(view: Float64Array): Float64Array {
  const size = new Float64Array(view.length);
  for (let i = 0; i < view.length; i++) size[i] = Math.abs(view[i]);
  const noise = movingMean(size, Math.round(0.75 * TRACK_RATE));
  const least = 0.7 * magnitudeQuantile(noise, 0.7) + 1e-30;
  for (let i = 0; i < view.length; i++) size[i] = view[i] / (1.25 * Math.max(noise[i], least));
  return size;
}
