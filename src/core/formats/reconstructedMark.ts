/** How a file says that a network drew its signals. CSV has no place for it. */
export const RECONSTRUCTED_COMMENT = 'Reconstructed by a neural network';
export const RECONSTRUCTED_EDF_WORD = 'reconstructed';

export function reconstructedWarning(fileName: string): string {
  return `${fileName} was reconstructed by a neural network, so it can show a heartbeat that was never measured. Extract beats from the original recording.`;
}
