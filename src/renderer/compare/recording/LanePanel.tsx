import type { ReactNode } from 'react';
import { CommandButton } from '../../ui/CommandButton.tsx';
import { DETAILS } from '../choices.ts';
import { useRows } from '../useRows.ts';
import { AllScores } from './AllScores.tsx';
import { BlandAltmanPlot, HeartRatePlot } from './BeatPlots.tsx';
import { LaneList } from './LaneList.tsx';
import type { Lanes } from './useLanes.ts';
import { WaveformPlot } from './WaveformPlot.tsx';

export function LanePanel({ lanes }: { lanes: Lanes }): ReactNode {
  const { scoring, detail } = lanes.choices;
  const { data, isCurrent, error } = useRows(lanes.recording.id, scoring, false);
  return (
    <aside className="compare-panel" aria-label="Scores and plots">
      <LaneList lanes={lanes} row={data?.rows[0]} isCurrent={isCurrent} />
      {error && <p className="compare-banner problem">The scores are not up to date. {error}</p>}
      <div className="compare-tabs" role="group" aria-label="Detail">
        {Object.keys(DETAILS).map((id, i) => (
          <CommandButton
            key={id}
            command={`compare.detail.${id}`}
            variant="quiet"
            chord={undefined}
            title={`Key: ${i + 2}`}
            aria-pressed={id === detail}
          />
        ))}
      </div>
      {lanes.active &&
        (detail === 'scores' ? (
          <AllScores lanes={lanes} beatRows={data} />
        ) : detail === 'rate' ? (
          <HeartRatePlot lanes={lanes} />
        ) : detail === 'agreement' ? (
          <BlandAltmanPlot lanes={lanes} />
        ) : (
          <WaveformPlot key={detail} lanes={lanes} kind={detail} />
        ))}
    </aside>
  );
}
