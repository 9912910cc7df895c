/**
 * A failure that the user can mend. Its message names the file, the cause and the way out, and is shown as it is,
 * without a stack trace. Any other error is a defect in Pinard.
 */
export class InputError extends Error {
  override name = 'InputError';
}
