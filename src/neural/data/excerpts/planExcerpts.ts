import { durationS } from '../../../core/recording/recording.ts';
import type { Stretch, TrainingRecord } from '../trainingRecord.ts';

/** One average beat serves for about this long. */
const USUAL_S = 60;
/** A short stretch comes with the signal around it, which the mother's average beat and a network's window need. */
const SHORTEST_S = 30;
const MARGIN_S = 1;

/** The stretches to take apart, which cover all that teaches. They begin and end on whole seconds, or with the record. */
export function planExcerpts({ teaches, abdominal }: Pick<TrainingRecord, 'teaches' | 'abdominal'>): Stretch[] {
  const recordS = durationS(abdominal[0]);
  const spans: Stretch[] = [];
  for (const stretch of teaches) {
    const lengthS = Math.max(SHORTEST_S, stretch.endS - stretch.startS + 2 * MARGIN_S);
    const startS = Math.max(
      0,
      Math.floor(Math.min(stretch.startS + stretch.endS - lengthS, 2 * (recordS - lengthS)) / 2),
    );
    const endS = Math.min(recordS, Math.ceil(startS + lengthS));
    const last = spans.at(-1);
    if (last && startS <= last.endS)
      spans[spans.length - 1] = { startS: Math.min(last.startS, startS), endS: Math.max(last.endS, endS) };
    else spans.push({ startS, endS });
  }
  return spans.flatMap(({ startS, endS }) => {
    const count = Math.max(1, Math.round((endS - startS) / USUAL_S));
    const edgeS = (k: number): number => (k === count ? endS : Math.round(startS + (k * (endS - startS)) / count));
    return Array.from({ length: count }, (_, k) => ({ startS: edgeS(k), endS: edgeS(k + 1) }));
  });
}
