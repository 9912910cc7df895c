import { type ReactNode, useMemo } from 'react';
import { blandAltman } from '../../../core/scoring/blandAltman.ts';
import { pairIntervals } from '../../../core/scoring/pairIntervals.ts';
import { Plot } from '../../plot/Plot.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { blandAltmanFigure, heartRateFigure } from './figures.ts';
import type { Lanes } from './useLanes.ts';

export function HeartRatePlot({ lanes: { shown, recording, viewport } }: { lanes: Lanes }): ReactNode {
  const figure = useMemo(() => heartRateFigure(shown), [shown]);
  return (
    <Plot
      title="Heart rate"
      fileName={`${recording.name}-heart-rate`}
      figure={figure}
      legendWhenSaved
      onPick={({ x }) => viewport.centre(Number(x))}
    >
      <span className="muted one-line">Click a line to go there</span>
    </Plot>
  );
}

/** The active lane against the reference; without one, against the first other lane. */
export function BlandAltmanPlot({ lanes }: { lanes: Lanes }): ReactNode {
  const { shown, active, reference, leaveOut, recording } = lanes;
  const other = shown.find((lane) => lane !== active);
  const [test, base] = active === reference ? [other, reference] : [active, other];
  const figure = useMemo(() => {
    if (!test || !base) return null;
    const { referenceS, testS } = pairIntervals(base.beats, test.beats, leaveOut);
    const [referenceBpm, testBpm] = [referenceS, testS].map((intervalsS) => intervalsS.map((s) => 60 / s));
    const agreement = blandAltman(referenceBpm, testBpm);
    return agreement && blandAltmanFigure(test, base, agreement);
  }, [test, base, leaveOut]);
  const fileName = `${recording.name}-${test?.set.name}-bland-altman`;
  if (figure) return <Plot title="Bland-Altman" fileName={fileName} figure={figure} />;
  return (
    <Notice title="No heart rates to pair">
      <p>This plot needs two lanes with beats in the same stretch. Choose another lane, or run more methods.</p>
    </Notice>
  );
}
