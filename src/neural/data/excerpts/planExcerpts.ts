import { durationS } from '../../../core/recording/recording.ts';
import { joinStretches, type Stretch, type TrainingRecord } from '../trainingRecord.ts';

/** One average beat serves for about this long. */
const USUAL_S = 60;
/** A short stretch comes with the signal around it, which the mother's average beat and a network's window need. */
const SHORTEST_S = 30;
const MARGIN_S = 1;

/** The stretches to take apart, which cover all that teaches. They begin and end on whole seconds, or with the record. */
export function planExcerpts({ teaches, abdominal }: Pick<TrainingRecord, 'teaches' | 'abdominal'>): Stretch[] {
  return planStretches(teaches, durationS(abdominal[0]));
}

export function planStretches(teaches: readonly Stretch[], recordS: number): Stretch[] {
  const spans = teaches.map((stretch) => {
    const lengthS = Math.max(SHORTEST_S, stretch.endS - stretch.startS + 2 * MARGIN_S);
    const centredS = (stretch.startS + stretch.endS - lengthS) / 2;
    const startS = Math.max(0, Math.floor(Math.min(centredS, recordS - lengthS)));
    return { startS, endS: Math.min(recordS, Math.ceil(startS + lengthS)) };
  });
  return joinStretches(spans).flatMap(({ startS, endS }) => {
    const count = Math.max(1, Math.round((endS - startS) / USUAL_S));
    const edgeS = (k: number): number => (k === count ? endS : Math.round(startS + (k * (endS - startS)) / count));
    return Array.from({ length: count }, (_, k) => ({ startS: edgeS(k), endS: edgeS(k + 1) }));
  });
}
