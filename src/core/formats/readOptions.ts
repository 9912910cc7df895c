/** What a user can tell a reader that a file does not say, or says wrongly. */
export interface ReadOptions {
  /** Samples a second. It overrides a rate that the file states. */
  readonly rate?: number;
  /** The unit of every channel that is a voltage or has no unit. */
  readonly unit?: string;
  /** The array of a MATLAB file that holds the signal. */
  readonly variable?: string;
}
