import { magnitudeQuantile } from '../../signal/statistics.ts';
import { type CleanChannel, WORK_RATE } from '../cleanChannels.ts';
import type { CardiacPhase, CycleModel } from './cycleModel.ts';

/** How far the phase that the beats show may be off, and how far the true one wanders in one sample, in seconds. */
const PHASE_ERROR_S = 0.004;
const PHASE_WANDER_S = 0.00005;
/** The deviation of a normal variable, over the median of its magnitude. */
const DEVIATION_A_MEDIAN = 1.4826;

/** What the filter allows the ECG to do that the model does not, in one sample. */
export interface ProcessNoise {
  /** As a share of the deviation of the measurement noise. */
  readonly drift: number;
  /** As a share of the model's own step. */
  readonly shape: number;
}

/** An estimate of the state for each sample: the phase, the ECG, and the three entries of their covariance. */
class States {
  readonly phase: Float64Array;
  readonly ecg: Float64Array;
  readonly phaseVariance: Float64Array;
  readonly covariance: Float64Array;
  readonly ecgVariance: Float64Array;

  constructor(length: number) {
    [this.phase, this.ecg, this.phaseVariance, this.covariance, this.ecgVariance] = Array.from(
      { length: 5 },
      () => new Float64Array(length),
    );
  }

  set(i: number, phase: number, ecg: number, phaseVariance: number, covariance: number, ecgVariance: number): void {
    this.phase[i] = phase;
    this.ecg[i] = ecg;
    this.phaseVariance[i] = phaseVariance;
    this.covariance[i] = covariance;
    this.ecgVariance[i] = ecgVariance;
  }
}

export interface ForwardPass {
  /** Before each sample is seen. */
  readonly predicted: States;
  /** After it. */
  readonly filtered: States;
  /** The one entry of the step's Jacobian that is not 0 or 1: the next ECG value's derivative by the phase. */
  readonly bends: Float64Array;
}

/**
 * The extended Kalman filter on the Gaussian-sum model. The state is the phase and the ECG. In each step the phase
 * advances and the ECG changes as the model does between the two phases; then both are observed, the phase as the
 * beats show it and the ECG in the channel. The fetus is part of the measurement noise.
 */
export function filterEcg(
  { samples, missing }: CleanChannel,
  { turns, period }: CardiacPhase,
  model: CycleModel,
  { drift, shape }: ProcessNoise,
): ForwardPass {
  const { length } = samples;
  const misfit = samples.map((value, i) => value - model.valueAt(turns[i])).filter((_, i) => !missing[i]);
  const ecgNoise = (DEVIATION_A_MEDIAN * magnitudeQuantile(misfit, 0.5)) ** 2 || 1;
  const [phaseNoise, wander] = [PHASE_ERROR_S, PHASE_WANDER_S].map((timeS) => ((timeS * WORK_RATE) / period) ** 2);
  const pass = { predicted: new States(length), filtered: new States(length), bends: new Float64Array(length) };
  let [phase, ecg] = [turns[0], model.valueAt(turns[0])];
  // The covariance of the state is [[a, b], [b, c]].
  let [a, b, c] = [Math.sqrt(phaseNoise * wander), 0, ecgNoise];

  for (let i = 0; i < length; i++) {
    pass.predicted.set(i, phase, ecg, a, b, c);
    const phaseError = (turns[i] - phase) / (a + phaseNoise);
    phase += a * phaseError;
    ecg += b * phaseError;
    c -= (b * b) / (a + phaseNoise);
    b *= phaseNoise / (a + phaseNoise);
    a *= phaseNoise / (a + phaseNoise);
    if (!missing[i]) {
      const ecgError = (samples[i] - ecg) / (c + ecgNoise);
      phase += b * ecgError;
      ecg += c * ecgError;
      a -= (b * b) / (c + ecgNoise);
      b *= ecgNoise / (c + ecgNoise);
      c *= ecgNoise / (c + ecgNoise);
    }
    pass.filtered.set(i, phase, ecg, a, b, c);
    if (i + 1 === length) break;

    const next = phase + turns[i + 1] - turns[i];
    const step = model.valueAt(next) - model.valueAt(phase);
    const bend = (pass.bends[i] = model.slopeAt(next) - model.slopeAt(phase));
    phase = next;
    ecg += step;
    c += bend * (bend * a + 2 * b) + drift * drift * ecgNoise + (shape * step) ** 2;
    b += bend * a;
    a += wander;
  }
  return pass;
}

/** The Rauch-Tung-Striebel pass, backward: the ECG given all samples, the later ones too. */
export function smoothEcg({ predicted, filtered, bends }: ForwardPass): Float64Array {
  const smoothed = filtered.ecg.slice();
  let phase = filtered.phase[smoothed.length - 1];
  for (let i = smoothed.length - 2; i >= 0; i--) {
    const a = predicted.phaseVariance[i + 1];
    const b = predicted.covariance[i + 1];
    const c = predicted.ecgVariance[i + 1];
    const phaseSurprise = phase - predicted.phase[i + 1];
    const ecgSurprise = smoothed[i + 1] - predicted.ecg[i + 1];
    const ecgPull = (a * ecgSurprise - b * phaseSurprise) / (a * c - b * b);
    const phasePull = (c * phaseSurprise - b * ecgSurprise) / (a * c - b * b) + bends[i] * ecgPull;
    phase = filtered.phase[i] + filtered.phaseVariance[i] * phasePull + filtered.covariance[i] * ecgPull;
    smoothed[i] += filtered.covariance[i] * phasePull + filtered.ecgVariance[i] * ecgPull;
  }
  return smoothed;
}
