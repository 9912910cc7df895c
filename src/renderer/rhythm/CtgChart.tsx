import { type MouseEvent, type ReactNode, useLayoutEffect, useMemo, useRef, useState } from 'react';
import type { Rhythm } from '../../core/rhythm/analyseRhythm.ts';
import {
  BPM_PER_CM,
  drawPaper,
  PAPER_MARGIN_PX,
  paperRangeBpm,
  type PaperSpeed,
  pxPerS,
} from '../../core/rhythm/figures/ctgPaper.ts';
import { useCommands } from '../ui/commands.ts';
import { Drawing } from './Drawing.tsx';
import { useSize } from './useSize.ts';

interface CtgChartProps {
  rhythm: Rhythm;
  cmPerMin: PaperSpeed;
  onOpen(startS: number, endS: number): void;
}

/** A signal loss may be a pixel wide, so a click this near counts. */
const CLICK_REACH_PX = 3;
const RIGHT_MARGIN_PX = 8;

/** The paper fills the height and keeps its proportions. Only the part in view is drawn. */
export function CtgChart({ rhythm, cmPerMin, onOpen }: CtgChartProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const { width = 0, height = 0 } = useSize(scroller) ?? {};
  const [fromS, setFromS] = useState(0);
  const rangeBpm = useMemo(() => paperRangeBpm(rhythm), [rhythm]);
  const gridPx = Math.max(1, height - PAPER_MARGIN_PX.top - PAPER_MARGIN_PX.bottom);
  const pxPerCm = (gridPx * BPM_PER_CM) / (rangeBpm[1] - rangeBpm[0]);
  const paper = useMemo(() => ({ cmPerMin, pxPerCm, rangeBpm }), [cmPerMin, pxPerCm, rangeBpm]);
  const scale = pxPerS(paper);
  const marginsPx = PAPER_MARGIN_PX.left + RIGHT_MARGIN_PX;
  const spanS = Math.max(0, width - marginsPx) / scale;
  const drawing = useMemo(() => drawPaper(rhythm, paper, fromS, fromS + spanS), [rhythm, paper, fromS, spanS]);

  // A new speed or height keeps the same time at the left edge.
  const drawnScale = useRef(scale);
  useLayoutEffect(() => {
    if (drawnScale.current !== scale && scroller.current) {
      scroller.current.scrollLeft = fromS * scale;
      setFromS(scroller.current.scrollLeft / scale);
    }
    drawnScale.current = scale;
  }, [scale, fromS]);

  const turn = (pages: number) => () => scroller.current?.scrollBy({ left: 0.9 * pages * spanS * scale });
  useCommands([
    { id: 'rhythm.earlier', label: 'Earlier on the paper', group: 'Rhythm', keys: ['PageUp'], run: turn(-1) },
    { id: 'rhythm.later', label: 'Later on the paper', group: 'Rhythm', keys: ['PageDown'], run: turn(1) },
  ]);

  function open({ clientX, currentTarget }: MouseEvent): void {
    const timeS = fromS + (clientX - currentTarget.getBoundingClientRect().left - PAPER_MARGIN_PX.left) / scale;
    if (timeS < fromS || timeS > rhythm.durationS) return;
    const reachS = CLICK_REACH_PX / scale;
    const hit = [...rhythm.signalLoss, ...rhythm.events].find(
      ({ startS, endS }) => timeS >= startS - reachS && timeS <= endS + reachS,
    );
    onOpen(hit?.startS ?? timeS, hit?.endS ?? timeS);
  }

  return (
    <div
      ref={scroller}
      className="rhythm-paper"
      role="group"
      aria-label="Heart-rate paper"
      tabIndex={0}
      onScroll={({ currentTarget }) => setFromS(currentTarget.scrollLeft / scale)}
      onWheel={({ currentTarget, deltaY, ctrlKey }) => ctrlKey || currentTarget.scrollBy({ left: deltaY })}
    >
      <div style={{ width: Math.max(width, marginsPx + rhythm.durationS * scale) }}>
        <svg width={width} height={height} role="img" aria-label="Fetal and maternal heart rate" onClick={open}>
          <Drawing markup={drawing} />
        </svg>
      </div>
    </div>
  );
}
