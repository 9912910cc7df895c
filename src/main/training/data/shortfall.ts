import { sum } from '../../../core/signal/statistics.ts';

/** With less than this there is no average beat worth the name, and nothing to score. */
export const LEAST_SUBJECT_S = 10;
const LEAST_TOTAL_S = 30;
/** With less than this a run works, but is unlikely to improve on a shipped model. */
const ADVISED_S = 600;

/**
 * How much more must be curated, given the seconds that each subject teaches; null if it is enough. Beside simulated
 * subjects, which can be held out in its place, one real subject will do.
 */
export function shortfall(subjectsS: readonly number[], simulated: boolean): string | null {
  const [most = 0, second = 0] = subjectsS.toSorted((a, b) => b - a);
  const totalS = sum(subjectsS);
  const [firstLacksS, secondLacksS] = [most, second].map((seconds) => Math.max(0, LEAST_SUBJECT_S - seconds));
  const otherS = simulated ? 0 : secondLacksS;
  const moreS = Math.max(LEAST_TOTAL_S - totalS, firstLacksS + otherS);
  if (moreS <= 0) return null;
  const found =
    totalS === 0
      ? 'No curated stretch has verified beats.'
      : `Verified beats cover ${Math.floor(totalS)} s, of ${subjectsS.length} subject${subjectsS.length === 1 ? '' : 's'}.`;
  const split =
    otherS > 0 ? `, so that two subjects have ${LEAST_SUBJECT_S} s each: one to learn from, and one to hold out` : '';
  return `${found} Curate and verify at least ${Math.ceil(moreS)} s more${split}.`;
}

export function advice(totalS: number): string | null {
  if (totalS >= ADVISED_S - 30) return null;
  const minutes = Math.ceil((ADVISED_S - totalS) / 60);
  return `This is little to learn from. Aim for ${ADVISED_S / 60} minutes over several subjects: about ${minutes} more.`;
}
