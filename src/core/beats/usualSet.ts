import { DEFAULT_METHOD_ID } from '../extraction/defaultMethod.ts';

interface Candidate {
  readonly name: string;
  readonly origin: string;
  readonly annotator: string | null;
}

/**
 * Which of a heart's sets, given oldest first, an annotator sees unless they choose: their own, else the default
 * method's, else the latest run's, else a reference. Trying out a weaker method must not change what gets reviewed.
 */
export function usualSet<Set extends Candidate>(sets: readonly Set[], annotator: string): Set | undefined {
  return (
    sets.find((set) => set.origin === 'annotator' && set.annotator === annotator) ??
    sets.find(({ name }) => name === DEFAULT_METHOD_ID || name === `${DEFAULT_METHOD_ID}-maternal`) ??
    sets.findLast(({ origin }) => origin === 'method') ??
    sets.find(({ origin }) => origin === 'reference')
  );
}
