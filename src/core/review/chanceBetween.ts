import { firstAtOrAfter } from '../beats/beats.ts';
import { sum } from '../signal/statistics.ts';

/** The places where a beat may lie, in order, and the chance of each. */
export interface Candidates {
  readonly candidatesS: ArrayLike<number>;
  readonly chances: Float64Array | readonly number[];
}

export function chanceBetween({ candidatesS, chances }: Candidates, fromS: number, toS: number): number {
  return sum(chances.slice(firstAtOrAfter(candidatesS, fromS), firstAtOrAfter(candidatesS, toS)));
}
