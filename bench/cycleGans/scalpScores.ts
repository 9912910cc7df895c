import { WORK_RATE } from '../../src/core/extraction/cleanChannels.ts';
import { medianBeat } from '../../src/core/extraction/maternal/medianBeat.ts';
import { scoreWaveform, type WaveformScore } from '../../src/core/scoring/scoreWaveform.ts';
import { centred, rootMeanSquare } from '../../src/core/signal/statistics.ts';
import { scaled } from '../../src/core/signal/vectors.ts';
import { CBLS_FILTERS } from '../../src/neural/networks/cblsCycleGan/cblsFilters.ts';
import type { Filters } from '../../src/neural/networks/cycleGan/window.ts';
import { CYCLE_GAN_1D_FILTERS } from '../../src/neural/networks/cycleGan1d/cycleGan1dFilters.ts';
import type { Trial } from './trial.ts';

/** From before the P wave to the end of the T wave, at a usual rate. */
const [BEFORE, AFTER] = [0.15 * WORK_RATE, 0.25 * WORK_RATE];

/** As the CBLS-CycleGAN paper scores: a whole record, with both signals whitened to a variance of 1. */
export function standardisedScore(trial: Trial, waveform = trial.waveform): WaveformScore {
  return scoreWaveform(standardised(scalpOf(trial, CBLS_FILTERS)), standardised(waveform), WORK_RATE);
}

/** As the 1D-CycleGAN paper scores: each second apart, with both signals scaled to run from 0 to 1. */
export function scoresBySecond(trial: Trial, waveform = trial.waveform): WaveformScore[] {
  const signals = [scalpOf(trial, CYCLE_GAN_1D_FILTERS), waveform, CYCLE_GAN_1D_FILTERS.abdominal(trial.abdominal[0])];
  return Array.from({ length: Math.floor(waveform.length / WORK_RATE) }, (_, second) => {
    const [scalp, drawn, mixture] = signals.map((signal) =>
      overItsRange(signal.subarray(second * WORK_RATE, (second + 1) * WORK_RATE)),
    );
    return scoreWaveform(scalp, drawn, WORK_RATE, mixture);
  });
}

/** The scalp channel's own usual beat on each reference mark: what is left is that electrode's noise. */
export function ownBeatTrain(trial: Trial, filters: Filters): Float64Array {
  const scalp = scalpOf(trial, filters);
  const beats = Array.from(trial.reference.samples, (sample) =>
    Math.round((sample * WORK_RATE) / trial.reference.rate),
  );
  const shape = medianBeat(scalp, beats, BEFORE, AFTER);
  const train = new Float64Array(BEFORE + scalp.length + shape.length);
  for (const beat of beats) train.set(shape, beat);
  return train.subarray(BEFORE, BEFORE + scalp.length);
}

function scalpOf({ name, scalp }: Trial, filters: Filters): Float64Array {
  if (!scalp) throw new Error(`${name} has no scalp channel.`);
  return filters.scalp(scalp);
}

function standardised(samples: Float64Array): Float64Array {
  const level = centred(samples);
  return scaled(level, 1 / rootMeanSquare(level));
}

function overItsRange(samples: Float64Array): Float64Array {
  const [low, high] = [Math.min(...samples), Math.max(...samples)];
  return samples.map((value) => (value - low) / (high - low));
}
