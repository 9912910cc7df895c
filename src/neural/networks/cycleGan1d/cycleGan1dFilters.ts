import { WORK_RATE } from '../../../core/extraction/cleanChannels.ts';
import { cycleGan1dFilter } from '../../../core/extraction/preprocessing/cycleGan1dChain.ts';
import { butterworth, notch } from '../../../core/signal/biquad.ts';
import { addCorrelation } from '../../../core/signal/vectors.ts';
import { zeroPhaseInPlace } from '../../../core/signal/zeroPhase.ts';
import type { Filters } from '../cycleGan/window.ts';

/** The paper fixes each second's baseline without saying how, and knows only mains of 50 Hz. */
const LEVELLING = [...butterworth('high', 3, WORK_RATE), notch(60, WORK_RATE)];
/** With the chain's own mean of four samples, this has the spread of the paper's mean of ten. */
const SCALP_SMOOTHING = new Float64Array(9).fill(1 / 9);

function abdominal(samples: Float64Array): Float64Array {
  return zeroPhaseInPlace(cycleGan1dFilter(samples), LEVELLING);
}

export const CYCLE_GAN_1D_FILTERS: Filters = {
  abdominal,
  scalp: (samples) => addCorrelation(new Float64Array(samples.length), abdominal(samples), SCALP_SMOOTHING),
};
