import type { Data } from 'plotly.js';
import { MEASURES } from '../../../core/comparison/measures.ts';
import type { Table } from '../../../core/comparison/tabulate.ts';
import { type Figure, seriesColour } from '../../plot/figure.ts';

/** More dots than this would hide their box, so only the outliers are drawn. */
const MOST_DOTS = 60;

/** A box for each column, over the recordings in its mean. A dot's `customdata` is its row. */
export function boxFigure(table: Table, allNames: readonly string[]): Figure & { names: string[] } {
  const { label, decimals } = MEASURES[table.measure];
  const columns = table.columns.filter(({ counted }) => counted.length > 0);
  const data = columns.map(
    ({ name, cells, counted }) =>
      ({
        type: 'box',
        name: `${name.replaceAll(',', '\n')}\nn = ${counted.length}`,
        y: counted.map((row) => cells[row]),
        text: counted.map((row) => table.recordings[row].name),
        customdata: counted,
        boxpoints: counted.length > MOST_DOTS ? 'outliers' : 'all',
        pointpos: 0,
        jitter: 0.5,
        hoveron: 'points',
        hovertemplate: `%{text}: %{y:.${decimals}f}<extra></extra>`,
        marker: { color: seriesColour(allNames.indexOf(name)), size: 5 },
        line: { width: 1.2 },
      }) as Data,
  );
  return {
    names: columns.map(({ name }) => name),
    data,
    layout: {
      showlegend: false,
      hovermode: 'closest',
      xaxis: { type: 'category', tickfont: { size: 11 } },
      yaxis: { title: { text: label }, zeroline: false },
    },
  };
}
