/** The edits of segments that keys, the pointer and the panel share. */
import { isQuality, type SegmentKind } from '../../../core/beats/segments.ts';
import { BLOCK_S } from '../../../core/quality/blockBeats.ts';
import { qualitySegments } from '../../../core/quality/qualitySegments.ts';
import type { StoredSegment } from '../../../main/api/model.ts';
import type { Stretch } from '../../strip/Viewport.ts';
import { formatCount } from '../../ui/format.ts';
import { showToast } from '../../ui/toasts.ts';
import type { Review } from '../Review.ts';
import { LONGEST_GRADED_S } from './QualityProposals.ts';
import { KINDS } from './segmentKinds.ts';
import { mayChange, stretchOf } from './segmentRow.ts';

export function selectedSegment({ segments, state }: Review): StoredSegment | undefined {
  return segments.find(({ id }) => id === state.segmentId);
}

export function goToSegment(review: Review, segment: StoredSegment): void {
  const stretch = stretchOf(segment, review);
  review.store.setState({ segmentId: segment.id });
  review.moveCursor(stretch.startS);
  review.showInStrip(stretch);
}

/** Both ends of the stretch lie within it. */
function samplesOf({ startS, endS }: Stretch, { state }: Review): { start: number; end: number } {
  const { rate, length } = state.recording;
  return { start: Math.round(startS * rate), end: Math.min(length, Math.round(endS * rate) + 1) };
}

/** Marks the selected stretch, and selects the new segment in its place. */
export async function markSelection(review: Review, kind: SegmentKind): Promise<void> {
  const samples = samplesOf(review.selection, review);
  await review.editor.editSegments(`Mark a segment: ${KINDS[kind].name}`, {
    remove: [],
    put: [{ ...samples, kind, note: '' }],
  });
  const marked = review.segments.findLast(
    (each) => each.start === samples.start && each.end === samples.end && each.kind === kind && mayChange(each, review),
  );
  review.store.setState({ segmentId: marked?.id ?? null, anchorS: null });
}

/** With null for the change, it removes the segment. */
export async function changeSegment(
  review: Review,
  id: number,
  verb: string,
  change: Partial<StoredSegment> | null,
): Promise<void> {
  const segment = review.segments.find((each) => each.id === id);
  if (!segment) return showToast('Nothing was changed: that segment is gone.');
  if (!mayChange(segment, review))
    return showToast(`Only ${segment.annotator} can change that segment. Mark your own.`);
  const label = `${verb} a segment: ${KINDS[change?.kind ?? segment.kind].name}`;
  await review.editor.editSegments(
    label,
    change ? { remove: [], put: [{ ...segment, ...change }] } : { remove: [id], put: [] },
  );
}

export type SegmentEnd = 'start' | 'end';

/** An end stops at the recording's, and cannot pass the other. */
export function resizeSegment(review: Review, segment: StoredSegment, which: SegmentEnd, toS: number): Promise<void> {
  const { rate, length } = review.state.recording;
  const sample = Math.max(0, Math.min(length, Math.round(toS * rate)));
  if (which === 'start' ? sample < segment.end : sample > segment.start) {
    return changeSegment(review, segment.id, 'Resize', { [which]: sample });
  }
  return Promise.resolve(showToast('A segment must start before it ends.'));
}

/** Makes segments of the active lane's proposed quality, wherever the annotator has marked no quality yet. */
export async function adoptQuality(review: Review, stretch: Stretch): Promise<void> {
  const lane = review.activeLane;
  review.openTab('segments');
  const obstacle = review.quality.obstacle(lane);
  if (obstacle) return showToast(obstacle);
  if (stretch.endS - stretch.startS > LONGEST_GRADED_S) {
    return showToast('Quality is adopted an hour at a time. Show an hour or less, and press 9.');
  }
  if (stretch.endS - stretch.startS > BLOCK_S)
    showToast(`Grading ${lane.label}. The segments appear when that is done.`);
  const runs = await review.quality.runsIn(lane, stretch);
  const marked = review.segments.filter((segment) => isQuality(segment) && mayChange(segment, review));
  const within = {
    ...samplesOf(stretch, review),
    rate: review.state.recording.rate,
    note: `Proposed for ${lane.label}`,
  };
  const put = qualitySegments(runs, within, marked);
  if (put.length === 0) return showToast('All of that stretch has a quality already. Remove it to adopt another.');
  await review.editor.editSegments(`Adopt ${formatCount(put.length, 'proposed quality segment')}`, { remove: [], put });
}
