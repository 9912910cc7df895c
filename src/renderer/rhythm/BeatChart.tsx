import { type KeyboardEvent, type PointerEvent, type ReactNode, useRef } from 'react';
import type { Axes } from '../../core/rhythm/figures/axes.ts';
import { beatFigure, drawCaliper } from '../../core/rhythm/figures/beatFigure.ts';
import type { AverageBeat } from '../../core/rhythm/shape/averageBeat.ts';
import { CALIPER_LABELS, CALIPER_NAMES, type CaliperName, endMs } from '../../core/rhythm/shape/calipers.ts';
import { Drawing } from './Drawing.tsx';
import type { CaliperState } from './useCalipers.ts';
import { useSize } from './useSize.ts';

const HANDLE_PX = 14;
const STEPS_MS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1, ArrowDown: -1, ArrowUp: 1, Enter: 0 };

export function BeatChart({ beat, calipers }: { beat: AverageBeat; calipers: CaliperState }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const size = useSize(box);
  const figure = size && beatFigure(beat, calipers.placed.qrsOnset, size);
  return (
    <div ref={box} className="rhythm-beat-chart">
      {figure && (
        <svg {...size} role="group" aria-label="Calipers">
          <Drawing markup={figure.drawing} />
          {CALIPER_NAMES.map((name) => (
            <Caliper key={name} name={name} beat={beat} frame={figure} calipers={calipers} />
          ))}
        </svg>
      )}
    </div>
  );
}

interface CaliperProps {
  name: CaliperName;
  beat: AverageBeat;
  frame: Axes;
  calipers: CaliperState;
}

function Caliper({ name, beat, frame, calipers }: CaliperProps): ReactNode {
  const ms = calipers.handleMs(name);
  const isPlaced = name in calipers.placed;
  const grabbedMs = useRef(0);
  const pointerMs = ({ clientX, currentTarget }: PointerEvent<SVGElement>): number =>
    frame.xAt(clientX - (currentTarget.ownerSVGElement?.getBoundingClientRect().left ?? 0));

  function grab(event: PointerEvent<SVGElement>): void {
    grabbedMs.current = pointerMs(event) - ms;
    event.currentTarget.setPointerCapture(event.pointerId);
  }
  function drag(event: PointerEvent<SVGElement>): void {
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const toMs = Math.round(pointerMs(event) - grabbedMs.current);
    if (toMs !== ms) calipers.move(name, toMs);
  }
  function press(event: KeyboardEvent): void {
    const stepMs = STEPS_MS[event.key];
    if (stepMs !== undefined) calipers.move(name, ms + stepMs * (event.shiftKey ? 10 : 1));
    else if (event.key === 'Delete' || event.key === 'Backspace') calipers.reset([name]);
    else return;
    event.preventDefault();
  }

  return (
    <g className="rhythm-caliper">
      <Drawing markup={drawCaliper(frame, name, ms, isPlaced)} />
      <rect
        x={frame.at(ms, 0)[0] - HANDLE_PX / 2}
        y={frame.top}
        width={HANDLE_PX}
        height={Math.max(0, frame.bottom - frame.top)}
        role="slider"
        tabIndex={0}
        aria-label={CALIPER_LABELS[name]}
        aria-valuemin={beat.startMs}
        aria-valuemax={endMs(beat)}
        aria-valuenow={ms}
        aria-valuetext={isPlaced ? `${ms} ms` : 'not placed'}
        onPointerDown={grab}
        onPointerMove={drag}
        onKeyDown={press}
      >
        <title>Drag, or use ← and → (Shift for 10 ms). Delete gives it back to the proposal.</title>
      </rect>
    </g>
  );
}
