import { type ReactNode, useMemo } from 'react';
import { LONGEST_EXCERPT_S } from '../../../core/comparison/beatShapes.ts';
import { sourceKey } from '../../../core/display/tileGrid.ts';
import { Plot } from '../../plot/Plot.tsx';
import { formatTime } from '../../strip/formatTime.ts';
import { Notice } from '../../ui/Notice.tsx';
import { DETAILS } from '../choices.ts';
import { averageBeatFigure, spectrumFigure, trajectoryFigure } from './figures.ts';
import { useExcerpts } from './useExcerpts.ts';
import type { Lanes } from './useLanes.ts';

const KINDS = {
  average: { figureOf: averageBeatFigure, spanS: LONGEST_EXCERPT_S, filtered: true },
  // The display filter's notches would pass for the signal's own.
  spectra: { figureOf: spectrumFigure, spanS: LONGEST_EXCERPT_S, filtered: false },
  // More than some twenty turns make a solid band.
  trajectory: { figureOf: trajectoryFigure, spanS: 10, filtered: true },
};

/** A plot of the lanes' own waveforms. The trajectory is the active lane's alone. */
export function WaveformPlot({ lanes, kind }: { lanes: Lanes; kind: keyof typeof KINDS }): ReactNode {
  const { shown, signals, viewport, selection, recording } = lanes;
  const { figureOf } = KINDS[kind];
  const only = kind === 'trajectory' ? lanes.active : undefined;
  const plotted = useMemo(() => (only ? [only] : shown.filter(({ hasWaveform }) => hasWaveform)), [only, shown]);
  const read = useExcerpts(plotted, viewport, selection, KINDS[kind]);
  const figure = useMemo(() => {
    if (!read || 'error' in read || read.excerpts.length === 0) return undefined;
    return figureOf(read.excerpts, signals.get(sourceKey(read.excerpts[0].lane.signal.source))?.unit ?? '');
  }, [read, figureOf, signals]);

  if (!read) return <Notice title="Reading the waveforms…" />;
  if ('error' in read) {
    return (
      <Notice failed title="A waveform cannot be read">
        <p>{read.error}</p>
      </Notice>
    );
  }
  const stretch = `${formatTime(read.startS, 0)} to ${formatTime(read.endS, 0)}`;
  if (!figure?.data.length) {
    return (
      <Notice title={`Nothing to plot from ${stretch}`}>
        <p>This plot needs a lane with a fetal ECG and beats. Choose another lane or stretch, or run a method.</p>
      </Notice>
    );
  }
  return (
    <Plot title={DETAILS[kind]} fileName={`${recording.name}-${kind}`} figure={figure} legendWhenSaved={!only}>
      <span className="muted one-line">{stretch}</span>
    </Plot>
  );
}
