import { nearestIndex } from '../../../core/beats/beats.ts';
import type { Gestures, StripPoint } from '../../strip/gestures.ts';
import { stretchOf } from './adjudicationScene.ts';
import type { Adjudicator } from './Adjudicator.ts';

/** A click goes to another disagreement. A double click places the adjudicator's own beat. */
export function adjudicationGestures(adjudicator: Adjudicator): Gestures {
  const otherAt = ({ timeS }: StripPoint): number | undefined => {
    const { disagreements, recording, index } = adjudicator.state;
    const nearest = nearestIndex(
      disagreements.map(({ sample }) => sample),
      timeS * recording.rate,
    );
    if (nearest < 0 || nearest === index) return undefined;
    const { startS, endS } = stretchOf(disagreements[nearest], recording.rate);
    return timeS >= startS && timeS <= endS ? nearest : undefined;
  };
  return {
    click: (point) =>
      adjudicator.act(() => {
        const index = otherAt(point);
        // The view stays, so that the second click of a double one lands on the same peak.
        if (index !== undefined) adjudicator.store.setState({ index });
      }),
    doubleClick: (point) => adjudicator.act(() => adjudicator.placeBeat(point.timeS, point.lane?.id)),
    rightClick: () => undefined,
    dragFrom: () => undefined,
    cursorAt: (point) => (otherAt(point) === undefined ? 'crosshair' : 'pointer'),
  };
}
