import type { CurvePoint, TrainingStatus } from '../../../main/api/trainingModel.ts';
import { type Figure, seriesColour } from '../../plot/figure.ts';

const LEGEND = { orientation: 'h', x: 0, y: 1, yanchor: 'bottom' } as const;

/** A line for each loss. They differ by orders of magnitude, so the scale is logarithmic unless one is not above 0. */
export function lossFigure(curve: readonly CurvePoint[], steps: number): Figure {
  const names = [...new Set(curve.flatMap(({ losses }) => Object.keys(losses)))];
  const isPositive = curve.every(({ losses }) => Object.values(losses).every((loss) => loss > 0));
  return {
    data: names.map((name, index) => {
      const points = curve.filter(({ losses }) => name in losses);
      const [x, y] = [points.map(({ step }) => step), points.map(({ losses }) => losses[name])];
      return { type: 'scatter', mode: 'lines+markers', name, x, y, ...lineIn(seriesColour(index)) };
    }),
    layout: {
      ...stepLayout(curve, steps),
      yaxis: isPositive ? { type: 'log' } : {},
      showlegend: true,
      legend: LEGEND,
    },
  };
}

export function validationFigure(curve: readonly CurvePoint[], steps: number): Figure {
  const [x, y] = [curve.map(({ step }) => step), curve.map(({ validationLoss }) => validationLoss)];
  return {
    data: [{ type: 'scatter', mode: 'lines+markers', name: 'held-out subjects', x, y, ...lineIn('var(--fetal)') }],
    layout: { ...stepLayout(curve, steps), showlegend: true, legend: LEGEND },
  };
}

/** The input above, and below it the output on its target. */
export function sampleFigure({ input, target, output }: NonNullable<TrainingStatus['sample']>): Figure {
  const trace = (name: string, y: readonly number[], color: string, yaxis: string): Figure['data'][number] => ({
    type: 'scatter',
    mode: 'lines',
    name,
    y: [...y],
    line: { color, width: 1.2 },
    yaxis,
  });
  return {
    data: [
      trace('input', input, 'var(--trace)', 'y2'),
      trace('target', target, seriesColour(0), 'y'),
      trace('output', output, 'var(--fetal)', 'y'),
    ],
    layout: {
      xaxis: { title: { text: 'Sample' }, anchor: 'y' },
      yaxis: { domain: [0, 0.56] },
      yaxis2: { domain: [0.62, 1] },
      legend: LEGEND,
      uirevision: 'kept',
    },
  };
}

function lineIn(color: string): { line: { color: string; width: number }; marker: { size: number } } {
  return { line: { color, width: 1.5 }, marker: { size: 4 } };
}

/** The whole run from the start, with a dotted line where a phase ends. */
function stepLayout(curve: readonly CurvePoint[], steps: number): Figure['layout'] {
  const ends = curve.filter(({ phase }, i) => i + 1 < curve.length && curve[i + 1].phase !== phase);
  return {
    xaxis: { title: { text: 'Step' }, range: [0, 1.02 * steps] },
    shapes: ends.map(({ step }) => ({
      type: 'line',
      x0: step,
      x1: step,
      yref: 'paper',
      y0: 0,
      y1: 1,
      line: { color: 'var(--border-strong)', width: 1, dash: 'dot' },
    })),
    uirevision: 'kept',
  };
}
