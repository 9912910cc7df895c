import { withKernels } from '../../kernels/withKernels.ts';
import { type Band, bandFilter } from '../../signal/biquad.ts';
import { unmix } from '../../signal/components.ts';
import { invertInPlace } from '../../signal/symmetric.ts';
import { putFilter } from '../../signal/zeroPhase.ts';
import { bestTrain, type Train } from '../tracking/bestTrain.ts';
import { latticeOver } from '../tracking/lattice.ts';
import { SEARCH_BONUS_PER_S, SEARCH_RHYTHM } from './fetalRhythm.ts';
import { type NoiseModel, TRACK_RATE } from './noiseModel.ts';

/** The components only have to start the search, so they need not have settled. */
const ICA_ROUNDS = 12;
const NOISE_REACH = Math.round(0.75 * TRACK_RATE);
/** A peak under half the noise's height is no candidate. */
const EVIDENCE_FLOOR = -1;

/** The best train on each view of the residual, in each polarity, before anything is known of the beat's shape. */
export function firstTrains(noise: NoiseModel, band: Band): Train[] {
  return withKernels((kernels, heap) => {
    const size = noise.channelCount;
    const matched = heap.putChannels(noise.weighted);
    kernels.zeroPhase(matched, putFilter(heap, bandFilter(band, TRACK_RATE)));
    // Undoing the usual weights gives each electrode's own view, still with its bursts of noise turned down.
    const unweight = invertInPlace(heap.doubles(kernels.covariance(matched)), size);
    const electrodes = noise.weighted.map((_, c) => kernels.mix(matched, heap.putDoubles(unweight.subarray(c * size))));
    const components = size > 1 ? unmix(kernels, heap, heap.putIntegers(electrodes), ICA_ROUNDS) : [];
    return [...components, ...electrodes].flatMap((view) => {
      const height = kernels.overLocalNoise(view, NOISE_REACH);
      return [1, -1].map((sign) => {
        const evidence = kernels.peakEvidence(height, sign);
        return bestTrain(
          latticeOver(kernels, heap, evidence, TRACK_RATE, SEARCH_RHYTHM, EVIDENCE_FLOOR),
          SEARCH_BONUS_PER_S,
        );
      });
    });
  });
}
