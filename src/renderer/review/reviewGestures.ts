import type { Beat } from '../../core/beats/beats.ts';
import type { Drag, Gestures, StripPoint } from '../strip/gestures.ts';
import { HEARTS } from './BeatEditor.ts';
import { addBeat, beatNear, deleteBeats, moveBeats, peakNear, SNAP_REACH_S } from './beatEdits.ts';
import type { Review } from './Review.ts';
import { USUAL_SPAN_S } from './savedView.ts';

/** How near to a mark, in pixels, the pointer takes hold of it. */
export const GRAB_PIXELS = 7;
/** A dropped beat snaps no further than this, so that at a close zoom it stays where it was put. */
const DROP_SNAP_PIXELS = 12;
/** Zoomed out further than this, a pixel spans a whole QRS complex, and the pointer cannot mean one beat. */
const COARSEST_EDIT_PIXEL_S = 0.04;

export function dragSelection(review: Review, from: StripPoint): Drag {
  const move = (point: StripPoint): void => {
    review.moveCursor(point.timeS, from.timeS);
    scrollAfter(review, point);
  };
  return { move, drop: move, cancel: () => review.moveCursor(from.timeS) };
}

/** The page follows a drag that has left it. */
export function scrollAfter({ viewport }: Review, { timeS }: StripPoint): void {
  if (!viewport.contains(timeS)) viewport.scrollBy(timeS > viewport.endS ? 0.02 : -0.02);
}

/** What the pointer does on the strip. A row of marks has its heart's name as its id. */
export function reviewGestures(review: Review): Gestures {
  const heartOf = (point: StripPoint): (typeof HEARTS)[number] | undefined =>
    HEARTS.find((id) => id === point.lane?.id);
  const focusOn = (point: StripPoint): void => {
    const heart = heartOf(point);
    if (heart) review.store.setState({ heart });
    else if (point.lane?.trace) review.store.setState({ activeLaneId: point.lane.id });
  };
  const beatUnder = (point: StripPoint): Beat | undefined => {
    if (point.pixelS > COARSEST_EDIT_PIXEL_S || !point.lane) return undefined;
    const { beats } = review.editor.store.getState()[heartOf(point) ?? review.state.heart];
    return beatNear(beats, point.timeS, GRAB_PIXELS * point.pixelS);
  };
  /** In the lanes only the selected beat can be dragged: otherwise a drag meant to scroll would often move a beat. */
  const grabbedAt = (point: StripPoint): Beat | undefined => {
    const beat = point.shift ? undefined : beatUnder(point);
    const isSelected = beat?.sample === Math.round(review.state.cursorS * review.beats.rate);
    return heartOf(point) || isSelected ? beat : undefined;
  };

  const dragBeat = (beat: Beat, from: StripPoint): Drag => {
    const { rate } = review.beats;
    const placeOf = (point: StripPoint): number => Math.max(0, beat.sample / rate + point.timeS - from.timeS);
    const cancel = (): void => review.store.setState({ preview: null });
    review.moveCursor(beat.sample / rate);
    return {
      cancel,
      move(point) {
        const atS = placeOf(point);
        review.store.setState({ preview: { startS: atS, endS: atS, colour: review.state.heart, dashed: true } });
      },
      drop: (point) =>
        review.act(async () => {
          cancel();
          const reachS = Math.min(SNAP_REACH_S[review.state.heart], DROP_SNAP_PIXELS * point.pixelS);
          const toS = point.modifier ? placeOf(point) : await peakNear(review, placeOf(point), reachS);
          // Another window may have changed the beat during the drag.
          const current = beatNear(review.beats, beat.sample / rate, 0);
          if (current) await moveBeats(review, [current], Math.round(toS * rate) - beat.sample);
        }),
    };
  };

  return {
    click: (point) =>
      review.act(() => {
        focusOn(point);
        const beat = beatUnder(point);
        const anchorS = point.shift ? (review.state.anchorS ?? review.state.cursorS) : null;
        review.moveCursor(beat ? beat.sample / review.beats.rate : point.timeS, anchorS);
      }),
    doubleClick: (point) =>
      review.act(async () => {
        if (point.pixelS > COARSEST_EDIT_PIXEL_S) review.viewport.centre(point.timeS, USUAL_SPAN_S);
        else if (point.lane && !beatUnder(point)) await addBeat(review, point.timeS, !point.modifier && !point.shift);
      }),
    rightClick: (point) =>
      review.act(async () => {
        const beat = beatUnder(point);
        if (!beat) return;
        focusOn(point);
        await deleteBeats(review, [beat]);
      }),
    dragFrom(point) {
      const beat = grabbedAt(point);
      if (!beat && !point.shift && !heartOf(point)) return undefined;
      focusOn(point);
      return beat ? dragBeat(beat, point) : dragSelection(review, point);
    },
    cursorAt(point) {
      if (grabbedAt(point)) return 'ew-resize';
      if (point.shift || heartOf(point)) return 'text';
      return beatUnder(point) ? 'pointer' : 'crosshair';
    },
  };
}
