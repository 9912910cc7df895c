import type { Beats } from './beats.ts';

/** The samples `[start, end)` outside which two sets are the same in every respect, or null if they are so throughout. */
export function differingSpan(a: Beats, b: Beats): { start: number; end: number } | null {
  if (a === b) return null;
  const isSame = (i: number, k: number): boolean =>
    a.samples[i] === b.samples[k] && a.flags[i] === b.flags[k] && a.confidence[i] === b.confidence[k];
  let [first, lastA, lastB] = [0, a.samples.length - 1, b.samples.length - 1];
  while (first <= lastA && first <= lastB && isSame(first, first)) first++;
  for (; lastA >= first && lastB >= first && isSame(lastA, lastB); lastA--) lastB--;
  const ends = [a.samples.subarray(first, lastA + 1), b.samples.subarray(first, lastB + 1)].flatMap((differing) =>
    differing.length > 0 ? [differing[0], differing[differing.length - 1]] : [],
  );
  return ends.length > 0 ? { start: Math.min(...ends), end: Math.max(...ends) + 1 } : null;
}
