import { Doubles, Integers, unfilled } from './List';

/**
 * Turns into NaN each value that is held for `dead` samples, and the lowest or highest that is held for `clipped`.
 * Returns the start and the end of each run of samples that are then not finite.
 */
export function findUnrecorded(samples: Doubles, clipped: f64, dead: f64): Integers {
  const length = samples.length;
  let lowest = f64x2.splat(Infinity);
  let highest = f64x2.splat(-Infinity);
  for (let i = 0; i < length; i++) {
    lowest = f64x2.pmin(lowest, samples.twice(i));
    highest = f64x2.pmax(highest, samples.twice(i));
  }
  const shortest = i32(ceil(clipped));
  for (let start = 0; start + shortest <= length; start++) {
    const value = samples[start];
    if (samples[start + shortest - 1] !== value) continue;
    let end = start + 1;
    while (end < length && samples[end] === value) end++;
    const isExtreme = value === f64x2.extract_lane(lowest, 0) || value === f64x2.extract_lane(highest, 0);
    if (end - start >= shortest && (end - start >= dead || isExtreme))
      for (let i = start; i < end; i++) samples[i] = NaN;
    start = end - 1;
  }

  const edges = unfilled<i32>(length + 1);
  let count = 0;
  for (let i = 0; i < length; i++) {
    if (isFinite(samples[i])) continue;
    edges[count++] = i;
    while (i < length && !isFinite(samples[i])) i++;
    edges[count++] = i;
  }
  edges.length = count;
  return edges;
}
