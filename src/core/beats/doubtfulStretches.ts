import { median } from '../signal/statistics.ts';
import type { Beats } from './beats.ts';
import type { DoubtfulStretch } from './doubtfulStretch.ts';
import { LONGEST_INTERVAL_S } from './heartRate.ts';

const SURE_CONFIDENCE = 0.97;
/** An interval that differs from those around it by more than this share is worth a look. */
const ODD_INTERVAL = 0.15;
const MARGIN_S = 0.25;

/** The stretches of a beat train that an expert should look at, most doubtful first. */
export function doubtfulStretches(beats: Beats, durationS: number): DoubtfulStretch[] {
  const timesS = beats.samples.map((sample) => sample / beats.rate);
  const intervalsS = timesS.subarray(1).map((timeS, i) => timeS - timesS[i]);
  const found: DoubtfulStretch[] = [];
  const note = (fromS: number, toS: number, reason: string, doubt: number): void => {
    const stretch = { startS: Math.max(0, fromS - MARGIN_S), endS: Math.min(durationS, toS + MARGIN_S), reason, doubt };
    const last = found.at(-1);
    if (!last || last.endS < stretch.startS) found.push(stretch);
    else found[found.length - 1] = merged(last, stretch);
  };
  for (let i = 0; i <= timesS.length; i++) {
    const [fromS, toS] = [timesS[i - 1] ?? 0, timesS[i] ?? durationS];
    const oddness = Math.abs(Math.log(intervalsS[i - 1] / median(intervalsS.subarray(Math.max(0, i - 5), i + 4))));
    if (toS - fromS > LONGEST_INTERVAL_S) note(fromS, toS, 'no fetal heartbeat found', 0.9);
    else if (oddness > ODD_INTERVAL) note(fromS, toS, 'odd interval', Math.min(0.5, oddness));
    if (beats.confidence[i] < SURE_CONFIDENCE) note(toS, toS, 'low confidence', 1 - beats.confidence[i]);
  }
  return found.sort((a, b) => b.doubt - a.doubt);
}

function merged(a: DoubtfulStretch, b: DoubtfulStretch): DoubtfulStretch {
  return {
    startS: Math.min(a.startS, b.startS),
    endS: Math.max(a.endS, b.endS),
    reason: a.reason.includes(b.reason) ? a.reason : `${a.reason}, ${b.reason}`,
    doubt: 1 - (1 - a.doubt) * (1 - b.doubt),
  };
}
