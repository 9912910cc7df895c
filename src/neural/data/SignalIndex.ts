import { type Fingerprint, TICKS_A_SECOND } from './fingerprint.ts';

/** Two signals are the same where this many intervals in a row agree: about a quarter of a minute. */
const RUN = 20;
/** A run is looked up by its first intervals, each rounded to this many ticks. */
const KEY = { intervals: 5, ticks: 0.008 * TICKS_A_SECOND };
/** The most that a copy's intervals differ, RMS: in all, and as a share of their own change from beat to beat. */
const MOST_ERROR_TICKS = 0.003 * TICKS_A_SECOND;
const MOST_ERROR_SHARE = 0.15;
/** A steadier rhythm than this, RMS from beat to beat, could be anybody's. */
const LEAST_CHANGE_TICKS = 0.003 * TICKS_A_SECOND;
/** A change counts for no more than this, so that one missed peak does not make a steady rhythm pass for a varied one. */
const MOST_CHANGE_TICKS = 0.03 * TICKS_A_SECOND;
/** Only every so many runs are kept. A search tries all of its own, so it still meets them. */
const STRIDE = 2;

/** Finds which of many signals share a stretch with another, in time that grows with their length, not their pairs. */
export class SignalIndex<Owner> {
  readonly #fingerprints: { owner: Owner; intervals: Fingerprint }[] = [];
  /** For each key, the number of a fingerprint and a place in it, in turns. */
  readonly #runs = new Map<number, number[]>();

  add(owner: Owner, intervals: Fingerprint): void {
    const number = this.#fingerprints.push({ owner, intervals }) - 1;
    for (let start = 0; start + RUN <= intervals.length; start += STRIDE) {
      if (changeOf(intervals, start) < LEAST_CHANGE_TICKS) continue;
      const key = keyOf(intervals, start);
      if (!this.#runs.get(key)?.push(number, start)) this.#runs.set(key, [number, start]);
    }
  }

  /** The owners of the signals that share a stretch with this one. */
  find(intervals: Fingerprint): Set<Owner> {
    const found = new Set<Owner>();
    for (let start = 0; start + RUN <= intervals.length; start++) {
      const runs = this.#runs.get(keyOf(intervals, start));
      if (!runs) continue;
      const most = RUN * Math.min(MOST_ERROR_TICKS, MOST_ERROR_SHARE * changeOf(intervals, start)) ** 2;
      for (let k = 0; k < runs.length; k += 2) {
        const { owner, intervals: other } = this.#fingerprints[runs[k]];
        let error = 0;
        for (let i = RUN - 1; i >= 0 && error <= most; i--)
          error += (intervals[start + i] - other[runs[k + 1] + i]) ** 2;
        if (error <= most) found.add(owner);
      }
    }
    return found;
  }
}

function keyOf(intervals: Fingerprint, start: number): number {
  let key = 0;
  for (let i = 0; i < KEY.intervals; i++)
    key = Math.imul(key, 0x01000193) ^ Math.floor(intervals[start + i] / KEY.ticks);
  return key >> 1;
}

function changeOf(intervals: Fingerprint, start: number): number {
  let total = 0;
  for (let i = start + 1; i < start + RUN; i++) {
    total += Math.min(MOST_CHANGE_TICKS, Math.abs(intervals[i] - intervals[i - 1])) ** 2;
  }
  return Math.sqrt(total / (RUN - 1));
}
