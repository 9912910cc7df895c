import { type Beats, beatsAt, firstAtOrAfter, nearestIndex } from '../../beats/beats.ts';
import { MATCH_TOLERANCE_S } from '../../scoring/matchBeats.ts';
import { clamp, median } from '../../signal/statistics.ts';
import type { TimedBeat } from '../tracking/likelyBeats.ts';

/** No heart beats twice within this time. */
const REFRACTORY_S = 0.2;
/** Blocks that mark a beat further apart than this chose different waves of its QRS, such as R and S. */
const OTHER_WAVE_S = 0.006;
const WIDEST_SHIFT_S = 0.03;

/** Joins the beats of overlapping blocks into one train, with no doubled, lost or shifted beat at a seam. */
export class BeatJoiner {
  // As columns: a day's beats as objects would take tens of megabytes.
  readonly #timesS: number[] = [];
  readonly #confidence: number[] = [];

  /** Adds a block that starts at `startS`, and overlaps the ones before until `overlapEndS`. */
  add(blockBeats: readonly TimedBeat[], startS: number, overlapEndS: number): void {
    const middleS = (startS + overlapEndS) / 2;
    const earlierS = this.#timesS.slice(-100);
    const shared = blockBeats
      .map(({ timeS }) => startS + timeS)
      .filter((timeS) => timeS < overlapEndS)
      .map((timeS) => ({ timeS, offsetS: earlierS[nearestIndex(earlierS, timeS)] - timeS }))
      .filter(({ offsetS }) => Math.abs(offsetS) < MATCH_TOLERANCE_S);
    const offsetS = shared.length >= 3 ? median(shared.map((beat) => beat.offsetS)) : 0;
    const shiftS = Math.abs(offsetS) > OTHER_WAVE_S && Math.abs(offsetS) < WIDEST_SHIFT_S ? offsetS : 0;

    // Cutting just after a beat that both blocks found leaves no doubt about who owns the next.
    const sharedS = shared.map(({ timeS }) => timeS);
    const cutS = shared.length > 0 ? sharedS[nearestIndex(sharedS, middleS)] + REFRACTORY_S / 2 : middleS;
    this.#timesS.length = this.#confidence.length = firstAtOrAfter(this.#timesS, cutS);
    const freeS = Math.max(cutS, (this.#timesS.at(-1) ?? -Infinity) + REFRACTORY_S);
    for (const { timeS, confidence } of blockBeats.toSorted((a, b) => a.timeS - b.timeS)) {
      const joinedS = startS + timeS + shiftS;
      if (joinedS < freeS && startS > 0) continue;
      this.#timesS.push(joinedS);
      this.#confidence.push(confidence);
    }
  }

  /** The beats so far, from `fromS` on. The next block changes none that lies before its own start. */
  joined(rate: number, length: number, fromS = -Infinity): Beats {
    const samples: number[] = [];
    const confidence: number[] = [];
    for (let k = firstAtOrAfter(this.#timesS, fromS); k < this.#timesS.length; k++) {
      const sample = clamp(Math.round(this.#timesS[k] * rate), 0, length - 1);
      if (sample === samples.at(-1)) continue;
      samples.push(sample);
      confidence.push(this.#confidence[k]);
    }
    return beatsAt(samples, rate, confidence);
  }
}
