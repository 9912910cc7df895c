import { InputError } from '../InputError.ts';
import { welch } from '../signal/spectrum.ts';
import { centred, correlation, finiteOrNull, mean, rootMeanSquare } from '../signal/statistics.ts';

/** A score that is undefined or infinite is null, such as the SNR of a perfect copy. */
export interface WaveformScore {
  /** Samples that both waveforms have. The others are left out. */
  readonly samples: number;
  readonly mse: number | null;
  readonly mae: number | null;
  readonly rmse: number | null;
  /** At most 1. */
  readonly r2: number | null;
  /** The RMS error in percent of the reference's RMS. */
  readonly prd: number | null;
  /** Pearson's coefficient, from -1 to 1. */
  readonly pcc: number | null;
  /** The reference's power over the error's. */
  readonly snrDb: number | null;
  /** The estimate's power over the error's, as the CBLS-CycleGAN paper has it. */
  readonly estimateSnrDb: number | null;
  /** The square of the reference's largest magnitude, over the MSE. */
  readonly psnrDb: number | null;
  /** Pearson's coefficient of the two power spectra. */
  readonly spectralCorrelation: number | null;
  /** The RMS difference of the two power spectra, over the RMS of the reference's. */
  readonly spectralRmse: number | null;
  /**
   * The 1D-CycleGAN paper's spectral correlation: `1 - (1 - spectralCorrelation) / c`, where c correlates the spectra
   * of the reference and the mixture. Null without a mixture.
   */
  readonly relativeSpectralCorrelation: number | null;
}

/** Compares the samples as they are: it neither aligns nor rescales. `mixture` is what the method was given. */
export function scoreWaveform(
  reference: Float64Array,
  estimate: Float64Array,
  rate: number,
  mixture?: Float64Array,
): WaveformScore {
  const misfit = [estimate, mixture].find((other) => other && other.length !== reference.length);
  if (misfit) {
    throw new InputError(
      `The reference has ${reference.length} samples, but the waveform to compare has ${misfit.length}. ` +
        'Give both at one rate, over the same stretch.',
    );
  }
  const isShared = (i: number): boolean => Number.isFinite(reference[i]) && Number.isFinite(estimate[i]);
  const [truth, guess] = [reference, estimate].map((samples) => samples.filter((_, i) => isShared(i)));
  const error = guess.map((value, i) => value - truth[i]);
  const rmse = rootMeanSquare(error);
  const decibelsOverError = (amplitude: number): number | null => finiteOrNull(20 * Math.log10(amplitude / rmse));

  const densityOf = (samples: Float64Array): Float64Array =>
    welch(
      samples.map((value, i) => (isShared(i) ? value : NaN)),
      rate,
    ).density;
  const [truthDensity, guessDensity] = [reference, estimate].map(densityOf);
  const spectralCorrelation = correlation(truthDensity, guessDensity);
  const mixtureCorrelation = mixture ? correlation(truthDensity, densityOf(mixture)) : NaN;

  return {
    samples: truth.length,
    mse: finiteOrNull(rmse ** 2),
    mae: finiteOrNull(mean(error.map(Math.abs))),
    rmse: finiteOrNull(rmse),
    r2: finiteOrNull(1 - (rmse / rootMeanSquare(centred(truth))) ** 2),
    prd: finiteOrNull((100 * rmse) / rootMeanSquare(truth)),
    pcc: finiteOrNull(correlation(truth, guess)),
    snrDb: decibelsOverError(rootMeanSquare(truth)),
    estimateSnrDb: decibelsOverError(rootMeanSquare(guess)),
    psnrDb: decibelsOverError(truth.reduce((peak, value) => Math.max(peak, Math.abs(value)), 0)),
    spectralCorrelation: finiteOrNull(spectralCorrelation),
    spectralRmse: finiteOrNull(
      rootMeanSquare(guessDensity.map((value, k) => value - truthDensity[k])) / rootMeanSquare(truthDensity),
    ),
    relativeSpectralCorrelation: finiteOrNull(1 - (1 - spectralCorrelation) / mixtureCorrelation),
  };
}
