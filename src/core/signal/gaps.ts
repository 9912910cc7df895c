/** A run of missing samples, `[start, end)`. */
export type Gap = readonly [start: number, end: number];

export function findGaps(samples: Float64Array): Gap[] {
  const gaps: Gap[] = [];
  for (let i = 0; i < samples.length; i++) {
    if (Number.isFinite(samples[i])) continue;
    const start = i;
    while (i < samples.length && !Number.isFinite(samples[i])) i++;
    gaps.push([start, i]);
  }
  return gaps;
}

/** Fills each gap, in place, with a straight line, so that the samples can be filtered. */
export function bridgeGaps(samples: Float64Array, gaps = findGaps(samples)): Float64Array {
  for (const [start, end] of gaps) {
    const before = samples[start - 1] ?? samples[end] ?? 0;
    const after = samples[end] ?? before;
    for (let i = start; i < end; i++) samples[i] = before + ((after - before) * (i - start + 1)) / (end - start + 1);
  }
  return samples;
}
