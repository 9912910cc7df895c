/** A stretch that an expert should look at. */
export interface DoubtfulStretch {
  readonly startS: number;
  readonly endS: number;
  readonly reason: string;
  /** The chance that the stretch holds an error, from 0 to 1. */
  readonly doubt: number;
}
