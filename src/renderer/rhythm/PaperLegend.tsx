import type { ReactNode } from 'react';
import { PAPER_LEGEND } from '../../core/rhythm/figures/ctgPaper.ts';
import { NO_DIAGNOSIS } from '../../core/rhythm/report/measureRows.ts';

export function PaperLegend(): ReactNode {
  return (
    <div className="rhythm-legend">
      {PAPER_LEGEND.map(({ sign, colour, text }) => (
        <span key={text}>
          <span aria-hidden style={{ color: `var(--${colour})` }}>
            {sign}
          </span>{' '}
          {text}
        </span>
      ))}
      <p className="muted">{NO_DIAGNOSIS}</p>
    </div>
  );
}
