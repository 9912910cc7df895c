import { type Beats, beatsFromList, Flag, nearestIndex } from '../../beats/beats.ts';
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
  readonly #beats: TimedBeat[] = [];

  /** Adds a block that starts at `startS`, and overlaps the ones before until `overlapEndS`. */
  add(blockBeats: readonly TimedBeat[], startS: number, overlapEndS: number): void {
    const middleS = (startS + overlapEndS) / 2;
    const earlierS = this.#beats.slice(-100).map(({ timeS }) => timeS);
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
    while ((this.#beats.at(-1)?.timeS ?? -Infinity) >= cutS) this.#beats.pop();
    const freeS = Math.max(cutS, (this.#beats.at(-1)?.timeS ?? -Infinity) + REFRACTORY_S);
    for (const { timeS, confidence } of blockBeats) {
      const joinedS = startS + timeS + shiftS;
      if (joinedS >= freeS || startS === 0) this.#beats.push({ timeS: joinedS, confidence });
    }
  }

  finish(rate: number, length: number): Beats {
    const beats = this.#beats.map(({ timeS, confidence }) => ({
      sample: clamp(Math.round(timeS * rate), 0, length - 1),
      confidence,
      flag: Flag.Unreviewed,
    }));
    return beatsFromList(beats, rate);
  }
}
