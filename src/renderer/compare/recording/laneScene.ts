import { type SignalSource, sourceKey } from '../../../core/display/tileGrid.ts';
import { signalLanes } from '../../review/signalLanes.ts';
import type { Lane, Overlay, Scene, Trace } from '../../strip/lanes.ts';
import type { SetLane } from './arrangeLanes.ts';
import type { Lanes } from './useLanes.ts';

/** A little under Review's, since here the marks lie within the lane. */
const USUAL_GAIN = 0.75;

export const laneId = ({ set }: SetLane): string => `set-${set.id}`;

/** What the strip shows: a lane for each beat set, then the channels that were asked for. */
export function laneScene(lanes: Lanes): Scene {
  const { recording, shown, signals, gains, selection, leaveOut, choices } = lanes;
  const traceOf = (id: string, source: SignalSource): Trace | undefined => {
    const signal = signals.get(sourceKey(source));
    return signal && { ...signal, source, gain: USUAL_GAIN * (gains[id] ?? 1), colour: 'trace' };
  };
  const setLanes = shown.map((lane): Lane => {
    const { set, beats, signal, faults } = lane;
    const selected = lane === lanes.active ? selection : null;
    const marks = { beats, colour: set.heart, lineOpacity: 0.3, selected };
    return { id: laneId(lane), label: set.name, trace: traceOf(laneId(lane), signal.source), marks, faults };
  });
  const channelLanes = signalLanes(recording, undefined, true)
    .filter(({ label }) => choices.channelLabels.includes(label))
    .map(({ id, label, source }): Lane => ({ id, label, trace: traceOf(id, source) }));
  const leftOut = (leaveOut.unusable ?? [])
    .filter(({ kind }) => kind === 'quality-c')
    .map(({ start, end }): Overlay => {
      return {
        startS: start / recording.rate,
        endS: end / recording.rate,
        colour: 'muted',
        label: 'Unusable: left out',
      };
    });
  return {
    rows: [],
    lanes: [...setLanes, ...channelLanes],
    overlays: [...leftOut, ...(selection ? [{ ...selection, colour: 'accent' as const }] : [])],
    paperGrid: false,
  };
}
