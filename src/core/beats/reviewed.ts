import { type Beats, Flag } from './beats.ts';

/** A method's beat with less confidence than this is shown as doubtful until a person has flagged it. */
const LOW_CONFIDENCE = 0.8;

/** Whether a person has looked at a beat with this flag. */
export function isReviewed(flag: number): boolean {
  return flag === Flag.Verified || flag === Flag.Unverifiable;
}

export function isDoubtful(beats: Beats, index: number): boolean {
  return beats.confidence[index] < LOW_CONFIDENCE && !isReviewed(beats.flags[index]);
}

export function reviewedCount({ flags }: Beats): number {
  let count = 0;
  for (let i = flags.length - 1; i >= 0; i--) if (isReviewed(flags[i])) count++;
  return count;
}

/** Each run of reviewed beats, from its first beat to its last. */
export function reviewedStretches({ samples, flags, rate }: Beats): { startS: number; endS: number }[] {
  const stretches = [];
  for (let i = 0; i < samples.length; i++) {
    if (!isReviewed(flags[i])) continue;
    const startS = samples[i] / rate;
    while (isReviewed(flags[i + 1])) i++;
    stretches.push({ startS, endS: samples[i] / rate });
  }
  return stretches;
}
