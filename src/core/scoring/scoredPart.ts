import { type Beats, firstAtOrAfter, Flag, nearestIndex } from '../beats/beats.ts';
import { LONGEST_INTERVAL_S } from '../beats/heartRate.ts';
import type { Segment } from '../beats/segments.ts';

/** What a score leaves out. By default, nothing. */
export interface LeaveOut {
  /** Reference beats that are flagged as unverifiable, and the test beats nearest to them. */
  readonly unverifiable?: boolean;
  /** Segments at the reference's rate. Those of quality C are left out; other kinds have no effect. */
  readonly unusable?: readonly Segment[];
}

export interface ScoredPart {
  /** The length of the unusable segments, with overlaps counted once. */
  readonly unusableS: number;
  hasReferenceBeat(index: number): boolean;
  /** Whether a test beat at this time, with no partner, counts as false. */
  hasTime(timeS: number): boolean;
  /** Whether no unusable segment touches the interval that ends at this reference beat. */
  hasInterval(index: number): boolean;
}

export function scoredPart(reference: Beats, { unverifiable = false, unusable = [] }: LeaveOut): ScoredPart {
  const { starts, ends } = mergeUnusable(unusable);
  const touchesUnusable = (first: number, last: number): boolean => starts[firstAtOrAfter(ends, first + 1)] <= last;
  const isUnverifiable = (index: number): boolean => unverifiable && reference.flags[index] === Flag.Unverifiable;
  const { samples, rate } = reference;
  return {
    unusableS: starts.reduce((sum, start, i) => sum + ends[i] - start, 0) / rate,
    hasReferenceBeat: (index) => !isUnverifiable(index) && !touchesUnusable(samples[index], samples[index]),
    hasTime(timeS) {
      const sample = Math.round(timeS * rate);
      // Nobody knows where an unverifiable beat lies, so the tolerance cannot say that a beat near it is false.
      const nearest = nearestIndex(samples, sample);
      const isNear = Math.abs(samples[nearest] - sample) <= (rate * LONGEST_INTERVAL_S) / 2;
      return !(isNear && isUnverifiable(nearest)) && !touchesUnusable(sample, sample);
    },
    hasInterval: (index) => !touchesUnusable(samples[index - 1], samples[index]),
  };
}

function mergeUnusable(segments: readonly Segment[]): { starts: number[]; ends: number[] } {
  const starts: number[] = [];
  const ends: number[] = [];
  const unusable = segments.filter(({ kind, start, end }) => kind === 'quality-c' && end > start);
  for (const { start, end } of unusable.sort((a, b) => a.start - b.start)) {
    const last = ends.length - 1;
    if (last >= 0 && start <= ends[last]) ends[last] = Math.max(ends[last], end);
    else {
      starts.push(start);
      ends.push(end);
    }
  }
  return { starts, ends };
}
