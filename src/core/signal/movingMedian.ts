/** The median within `reach` samples either side of each sample. Past either end, the end sample repeats. */
export function movingMedian(samples: Float64Array, reach: number): Float64Array {
  const at = (i: number): number => samples[Math.max(0, Math.min(samples.length - 1, i))];
  const sorted = Float64Array.from({ length: 2 * reach + 1 }, (_, k) => at(k - reach)).sort();
  const medians = new Float64Array(samples.length);
  for (let i = 0; i < samples.length; i++) {
    medians[i] = sorted[reach];
    // The sample that enters takes the place of the one that leaves, and slides to its rank.
    const entering = at(i + reach + 1);
    let place = sorted.indexOf(at(i - reach));
    for (; place > 0 && sorted[place - 1] > entering; place--) sorted[place] = sorted[place - 1];
    for (; place < 2 * reach && sorted[place + 1] < entering; place++) sorted[place] = sorted[place + 1];
    sorted[place] = entering;
  }
  return medians;
}
