import { type Beat, beatAt, type Beats, firstAtOrAfter } from './beats.ts';

/** The indices `[first, end)` of the beats from one time to another, both included, to the nearest sample. */
export function indicesBetween(beats: Beats, startS: number, endS: number): [first: number, end: number] {
  return [
    firstAtOrAfter(beats.samples, Math.round(startS * beats.rate)),
    firstAtOrAfter(beats.samples, Math.round(endS * beats.rate) + 1),
  ];
}

export function beatsBetween(beats: Beats, startS: number, endS: number): Beat[] {
  const [first, end] = indicesBetween(beats, startS, endS);
  return Array.from({ length: end - first }, (_, i) => beatAt(beats, first + i));
}
