import { type ReactNode, useMemo } from 'react';
import type { Rhythm } from '../../core/rhythm/analyseRhythm.ts';
import { FEW_PAIRS, NO_SPECTRUM } from '../../core/rhythm/report/measureRows.ts';
import { Plot } from '../plot/Plot.tsx';
import { poincareFigure, spectrumFigure } from './intervalFigures.ts';

interface IntervalPlotsProps {
  name: string;
  rhythm: Rhythm;
  onOpen(startS: number, endS: number): void;
}

export function IntervalPlots({ name, rhythm, onOpen }: IntervalPlotsProps): ReactNode {
  const poincare = useMemo(() => rhythm.fetal.sd1Ms !== null && poincareFigure(rhythm.pairs), [rhythm]);
  const spectrum = useMemo(() => rhythm.spectrum && spectrumFigure(rhythm.spectrum), [rhythm]);
  return (
    <>
      {poincare ? (
        <Plot
          title="Poincaré plot"
          fileName={`${name}-poincare`}
          figure={poincare}
          onPick={({ customdata }) => onOpen(Number(customdata), Number(customdata))}
        />
      ) : (
        <Lacking title="Poincaré plot" lack={FEW_PAIRS} />
      )}
      {spectrum ? (
        <Plot title="Spectrum of RR" fileName={`${name}-spectrum`} figure={spectrum} />
      ) : (
        <Lacking title="Spectrum of RR" lack={NO_SPECTRUM} />
      )}
    </>
  );
}

function Lacking({ title, lack }: { title: string; lack: string }): ReactNode {
  return (
    <section className="rhythm-figure" aria-label={title}>
      <header className="inline">
        <h3>{title}</h3>
      </header>
      <p className="rhythm-lack muted">Not drawn: {lack}.</p>
    </section>
  );
}
