import { mean } from '../../src/core/signal/statistics.ts';
import type { Finding } from '../support/report.ts';

/** The mean of some records' figures, with the paper's figure as its target. A figure that is undefined misses it. */
export function besidePaper(
  measure: string,
  figures: readonly (number | null)[],
  side: '≥' | '≤',
  paper: number,
): Finding {
  const figure = meanOf(figures);
  const met = side === '≥' ? figure >= paper : figure <= paper;
  return { measure, figure: shown(figures), target: `${side} ${paper}`, met };
}

export function meanOf(figures: readonly (number | null)[]): number {
  return mean(figures.map((figure) => figure ?? NaN));
}

export function shown(figures: readonly (number | null)[]): string {
  const figure = meanOf(figures);
  return figure.toFixed(Math.abs(figure) < 1 ? 3 : 2);
}
