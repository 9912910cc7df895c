import type { Beats } from '../beats/beats.ts';
import { finiteOrNull, mean } from '../signal/statistics.ts';
import type { RateEvent } from './rateEvents.ts';

/** Dawes and Redman divide each minute into 16 epochs, and drop a minute that has lost more than half. */
const EPOCH_S = 3.75;
const EPOCHS_A_MINUTE = 16;
const FEWEST_DIFFERENCES = 8;

/**
 * The mean change of the mean interval from one epoch to the next, averaged over the minutes that hold no
 * deceleration. Null if no minute qualifies.
 */
export function shortTermVariationMs(
  beats: Beats,
  intervalsS: Float64Array,
  events: readonly RateEvent[],
): number | null {
  const epochsMs = epochMeansMs(beats, intervalsS);
  const decelerations = events.filter(({ kind }) => kind === 'deceleration');
  const minutesMs: number[] = [];
  for (let first = 0; first < epochsMs.length; first += EPOCHS_A_MINUTE) {
    const fromS = first * EPOCH_S;
    if (decelerations.some(({ startS, endS }) => startS < fromS + 60 && endS > fromS)) continue;
    const changesMs = epochsMs
      .subarray(first, first + EPOCHS_A_MINUTE)
      .map((ms, i) => Math.abs(ms - epochsMs[first + i - 1]))
      .filter(Number.isFinite);
    if (changesMs.length >= FEWEST_DIFFERENCES) minutesMs.push(mean(changesMs));
  }
  return finiteOrNull(mean(minutesMs));
}

/** The mean of the intervals that end in each epoch. An epoch that a break touches is NaN, as is the unfinished last. */
function epochMeansMs({ samples, rate }: Beats, intervalsS: Float64Array): Float64Array {
  const epochOf = (index: number): number => Math.floor((samples[index] ?? 0) / rate / EPOCH_S);
  const length = epochOf(samples.length - 1);
  const [sums, counts] = [new Float64Array(length + 1), new Float64Array(length + 1)];
  intervalsS.forEach((intervalS, index) => {
    if (Number.isNaN(intervalS)) sums.fill(NaN, epochOf(index - 1), epochOf(index) + 1);
    sums[epochOf(index)] += 1000 * intervalS;
    counts[epochOf(index)]++;
  });
  return sums.subarray(0, length).map((total, epoch) => total / counts[epoch]);
}
