import { type ReactNode, useMemo } from 'react';
import type { Table } from '../../../core/comparison/tabulate.ts';
import { Plot } from '../../plot/Plot.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { boxFigure } from './boxFigure.ts';

interface BoxPlotsProps {
  table: Table;
  /** The hidden columns too, so that hiding one changes no colour. */
  allNames: readonly string[];
  fileName: string;
  onOpen(row: number, setName: string): void;
}

export function BoxPlots({ table, allNames, fileName, onOpen }: BoxPlotsProps): ReactNode {
  const figure = useMemo(() => boxFigure(table, allNames), [table, allNames]);
  if (figure.names.length === 0) {
    return (
      <Notice title="No values to plot">
        <p>Choose a reference that the recordings have, or a measure that needs none.</p>
      </Notice>
    );
  }
  return (
    <Plot
      title="Box plots"
      fileName={fileName}
      figure={figure}
      onPick={({ customdata: row, curveNumber }) => typeof row === 'number' && onOpen(row, figure.names[curveNumber])}
    >
      <span className="muted one-line">A dot is a recording: click to open it</span>
    </Plot>
  );
}
