import type { StoredSegment } from '../../../main/api/model.ts';
import type { Drag, Gestures, StripPoint } from '../../strip/gestures.ts';
import type { Review } from '../Review.ts';
import { dragSelection, GRAB_PIXELS, scrollAfter } from '../reviewGestures.ts';
import { changeSegment, resizeSegment, type SegmentEnd } from './segmentEdits.ts';
import { KINDS } from './segmentKinds.ts';
import { mayChange, SEGMENT_ROW, segmentRow, stretchOf } from './segmentRow.ts';

interface Handle {
  readonly segment: StoredSegment;
  readonly which: SegmentEnd;
}

/** Adds what the pointer does in the row of segments to what it does elsewhere. */
export function withSegmentGestures(review: Review, elsewhere: Gestures): Gestures {
  /** Those in the pointer's tier that it is on or next to: first any that it is on, and of these the shortest. */
  const segmentsAt = ({ timeS, pixelS, depth }: StripPoint): StoredSegment[] => {
    const { bars, tiers } = segmentRow(review.segments, review);
    const awayS = ({ startS, endS }: (typeof bars)[number]): number => Math.max(0, startS - timeS, timeS - endS);
    return bars
      .filter((bar) => bar.tier === Math.floor(depth * tiers) && awayS(bar) <= GRAB_PIXELS * pixelS)
      .sort((a, b) => awayS(a) - awayS(b) || a.endS - a.startS - (b.endS - b.startS))
      .map(({ segment }) => segment);
  };
  const handleAt = (point: StripPoint): Handle | undefined => {
    const pixelsTo = ({ segment, which }: Handle): number =>
      Math.abs(segment[which] / review.state.recording.rate - point.timeS) / point.pixelS;
    return segmentsAt(point)
      .filter((segment) => mayChange(segment, review))
      .flatMap((segment) => (['start', 'end'] as const).map((which) => ({ segment, which })))
      .filter((handle) => pixelsTo(handle) <= GRAB_PIXELS)
      .sort((a, b) => pixelsTo(a) - pixelsTo(b))
      .at(0);
  };
  const dragEnd = ({ segment, which }: Handle): Drag => {
    const cancel = (): void => review.store.setState({ preview: null });
    review.store.setState({ segmentId: segment.id, anchorS: null });
    return {
      cancel,
      move(point) {
        const stretch = { ...stretchOf(segment, review), [`${which}S`]: point.timeS };
        review.store.setState({ preview: { ...stretch, colour: KINDS[segment.kind].colour } });
        scrollAfter(review, point);
      },
      drop: ({ timeS }) => review.act(() => resizeSegment(review, segment, which, timeS).finally(cancel)),
    };
  };
  const inRow: Gestures = {
    click: (point) =>
      review.act(() => {
        const segment = segmentsAt(point).at(0);
        review.store.setState({ segmentId: segment?.id ?? null, ...(segment && { tab: 'segments' }) });
        review.moveCursor(point.timeS);
      }),
    doubleClick: (point) =>
      review.act(() => {
        const segment = segmentsAt(point).at(0);
        const { rate } = review.state.recording;
        if (segment) review.moveCursor((segment.end - 1) / rate, segment.start / rate);
      }),
    rightClick: (point) =>
      review.act(() => {
        const segment = segmentsAt(point).at(0);
        return segment && changeSegment(review, segment.id, 'Remove', null);
      }),
    dragFrom(point) {
      const handle = point.shift ? undefined : handleAt(point);
      if (handle) return dragEnd(handle);
      review.openTab('segments');
      return dragSelection(review, point);
    },
    cursorAt: (point) => (handleAt(point) ? 'ew-resize' : segmentsAt(point).length > 0 ? 'pointer' : 'text'),
  };
  const at = (point: StripPoint): Gestures => (point.lane?.id === SEGMENT_ROW ? inRow : elsewhere);
  return {
    click: (point) => at(point).click(point),
    doubleClick: (point) => at(point).doubleClick(point),
    rightClick: (point) => at(point).rightClick(point),
    dragFrom: (point) => at(point).dragFrom(point),
    cursorAt: (point) => at(point).cursorAt(point),
  };
}
