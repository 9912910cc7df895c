import type { Recording } from '../recording/recording.ts';

/** How a file says that a network drew its signals. CSV and the Silesian layout have no place for it. */
export const RECONSTRUCTED_COMMENT = 'Reconstructed by a neural network';
export const RECONSTRUCTED_EDF_WORD = 'reconstructed';
export const MARK_NOT_KEPT =
  'This format cannot say that a neural network reconstructed the signals. WFDB and EDF+ keep that mark.';

/** A study keeps the mark only as this warning, so these words must not change. */
const IN_WARNING = 'was reconstructed by a neural network';

export function reconstructedWarning(fileName: string): string {
  return `${fileName} ${IN_WARNING}, so it can show a heartbeat that was never measured. Extract beats from the original recording.`;
}

export function hasReconstructedMark({ warnings }: Pick<Recording, 'warnings'>): boolean {
  return warnings.some((warning) => warning.includes(IN_WARNING));
}
