/** Samples at `WORK_RATE` that a generator sees at once: about nine fetal beats. */
export const WINDOW = 2048;
/** Both papers record four abdominal channels. */
export const CHANNELS = 4;
/** The height of an R peak in the waveform that a generator learns to draw, which gives it a variance near 1. */
export const R_PEAK = 5;

/** A paper's filters, on a finite channel at `WORK_RATE`. */
export interface Filters {
  abdominal(samples: Float64Array): Float64Array;
  scalp(samples: Float64Array): Float64Array;
}
