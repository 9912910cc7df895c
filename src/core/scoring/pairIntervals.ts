import { type Beats, firstAtOrAfter } from '../beats/beats.ts';
import { intervalBeforeS } from '../beats/heartRate.ts';
import { type LeaveOut, scoredPart } from './scoredPart.ts';

export interface IntervalPairs {
  readonly referenceS: readonly number[];
  readonly testS: readonly number[];
  /** Reference intervals during which the test beats give no heart rate. */
  readonly unpaired: number;
}

/**
 * Each reference interval beside the test interval that spans its middle. It does not ask whether the beats match, so
 * a missed or false beat shows as the wrong heart rate that a monitor would display.
 */
export function pairIntervals(reference: Beats, test: Beats, leaveOut: LeaveOut = {}): IntervalPairs {
  const part = scoredPart(reference, leaveOut);
  const referenceS: number[] = [];
  const testS: number[] = [];
  let unpaired = 0;
  for (let i = 1; i < reference.samples.length; i++) {
    const intervalS = intervalBeforeS(reference, i);
    if (Number.isNaN(intervalS) || !part.hasInterval(i)) continue;
    const middleS = reference.samples[i] / reference.rate - intervalS / 2;
    const after = firstAtOrAfter(test.samples, middleS * test.rate);
    const spanningS = after < test.samples.length ? intervalBeforeS(test, after) : NaN;
    if (Number.isNaN(spanningS)) unpaired++;
    else {
      referenceS.push(intervalS);
      testS.push(spanningS);
    }
  }
  return { referenceS, testS, unpaired };
}
