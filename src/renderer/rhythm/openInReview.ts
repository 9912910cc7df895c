import { api } from '../connection/api.ts';
import { parseSavedView, savedViewKey, USUAL_SPAN_S } from '../review/savedView.ts';
import { navigate } from '../ui/navigation.ts';
import type { RhythmView } from '../../core/rhythm/rhythmView.ts';

/** Longer stretches are shown from their start, since beats cannot be judged in a wider view. */
const WIDEST_SPAN_S = 60;

/** Opens Review on a stretch, with the cursor at its start, and on the sets that are chosen here. */
export async function openInReview(
  recordingId: number,
  { fetalSetId, maternalSetId }: Pick<RhythmView, 'fetalSetId' | 'maternalSetId'>,
  startS: number,
  endS: number,
): Promise<void> {
  const key = savedViewKey(recordingId);
  const saved = parseSavedView(await api.call('view.get', { key }));
  const lengthS = Math.min(endS - startS, WIDEST_SPAN_S);
  const spanS = Math.max(USUAL_SPAN_S, 1.2 * lengthS);
  const value = {
    ...saved,
    startS: Math.max(0, startS - (spanS - lengthS) / 2),
    spanS,
    cursorS: startS,
    heart: 'fetal',
    chosenSetIds: { fetal: fetalSetId, maternal: maternalSetId },
  };
  await api.call('view.set', { key, value });
  navigate({ screen: 'review', recordingId });
}
