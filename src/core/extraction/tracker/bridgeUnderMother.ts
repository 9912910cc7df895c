import { nearestIndex } from '../../beats/beats.ts';
import type { TimedBeat } from '../tracking/likelyBeats.ts';

const UNDER_QRS_S = 0.05;
/** As a share of an interval. */
const SAME_RATE = 0.04;
const CONFIDENCE = 0.5;

/**
 * A fetus at the mother's rate can stay under her QRS for many beats, and is then cancelled with her. Where the train
 * goes in under her QRS at her rate, and comes out from under it at her rate, it is carried through.
 */
export function bridgeUnderMother(beats: readonly TimedBeat[], maternalS: readonly number[]): TimedBeat[] {
  return beats.flatMap((beat, k) => {
    if (k === 0 || k + 2 >= beats.length) return [beat];
    const [beforeS, inS, outS, afterS] = beats.slice(k - 1, k + 3).map(({ timeS }) => timeS);
    const [first, last] = [inS, outS].map((timeS) => nearestIndex(maternalS, timeS));
    const count = last - first;
    const [inDelayS, outDelayS] = [inS - maternalS[first], outS - maternalS[last]];
    const isHidden =
      count > 2 &&
      [inDelayS, outDelayS].every((delayS) => Math.abs(delayS) < UNDER_QRS_S) &&
      [inS - beforeS, afterS - outS].every((intervalS) => Math.abs((count * intervalS) / (outS - inS) - 1) < SAME_RATE);
    if (!isHidden) return [beat];
    const hidden = maternalS.slice(first + 1, last).map((timeS, i) => ({
      timeS: timeS + inDelayS + ((outDelayS - inDelayS) * (i + 1)) / count,
      confidence: CONFIDENCE,
    }));
    return [beat, ...hidden];
  });
}
