import { USUAL_SPAN_S } from '../../review/savedView.ts';
import type { Gestures, StripPoint } from '../../strip/gestures.ts';
import { laneId } from './laneScene.ts';
import type { Lanes } from './useLanes.ts';

/** A drag across a lane selects that stretch of it. One along the time axis scrolls. */
export function laneGestures(lanes: Lanes): Gestures {
  const { viewport, selection, select } = lanes;
  const activateAt = (point: StripPoint): void => {
    const lane = lanes.shown.find((each) => laneId(each) === point.lane?.id);
    if (lane) lanes.activate(lane.set.name);
  };
  const selectOver = (...timesS: number[]): void => select({ startS: Math.min(...timesS), endS: Math.max(...timesS) });
  return {
    click(point) {
      activateAt(point);
      if (!selection) return;
      // A click within the selection keeps it, and so picks the lane to take it from.
      if (point.shift) selectOver(selection.startS, selection.endS, point.timeS);
      else if (point.timeS < selection.startS || point.timeS > selection.endS) select(null);
    },
    doubleClick: (point) => viewport.centre(point.timeS, USUAL_SPAN_S),
    rightClick: activateAt,
    dragFrom(from) {
      if (!from.lane) return undefined;
      activateAt(from);
      const move = ({ timeS }: StripPoint): void => {
        selectOver(from.timeS, timeS);
        if (!viewport.contains(timeS)) viewport.scrollBy(timeS > from.timeS ? 0.02 : -0.02);
      };
      return { move, drop: move, cancel: () => select(null) };
    },
    cursorAt: (point) => (point.lane ? 'text' : 'grab'),
  };
}
