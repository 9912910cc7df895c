import { type ReactNode, useEffect, useMemo } from 'react';
import { useStore } from 'zustand';
import type { TrendScene } from '../../strip/paintTrend.ts';
import { Strip } from '../../strip/Strip.tsx';
import { Trend, TREND_LAG_MS } from '../../strip/Trend.tsx';
import { useLagging } from '../../strip/useLagging.ts';
import { CommandButton } from '../../ui/CommandButton.tsx';
import { useCommands } from '../../ui/commands.ts';
import { Kbd } from '../../ui/Kbd.tsx';
import { adjudicationCommands } from './adjudicationCommands.ts';
import { adjudicationGestures } from './adjudicationGestures.ts';
import { AdjudicationPanel } from './AdjudicationPanel.tsx';
import { adjudicationScene, stretchOf } from './adjudicationScene.ts';
import type { Adjudicator } from './Adjudicator.ts';
import './AdjudicationView.css';

const BAR_COMMANDS = ['view.zoomOut', 'view.zoomIn', 'view.lessGain', 'view.moreGain', 'view.filter'];

export function AdjudicationView({ adjudicator, onClose }: { adjudicator: Adjudicator; onClose(): void }): ReactNode {
  const { beats, heart, disagreements, sources, recording } = useStore(adjudicator.store);
  useEffect(() => adjudicator.follow(), [adjudicator]);
  useCommands(adjudicationCommands(adjudicator, onClose));
  const gestures = useMemo(() => adjudicationGestures(adjudicator), [adjudicator]);
  const trend = useMemo((): TrendScene => {
    const stretches = (decided: boolean): TrendScene['bands'][number]['stretches'] =>
      disagreements.filter(({ decision }) => Boolean(decision) === decided).map((each) => stretchOf(each, beats.rate));
    return {
      rates: [{ beats, colour: heart }],
      bands: [
        { stretches: stretches(false), colour: 'warning' },
        { stretches: stretches(true), colour: 'ok' },
      ],
    };
  }, [beats, heart, disagreements]);
  const settledTrend = useLagging(trend, TREND_LAG_MS);
  const scene = adjudicationScene(adjudicator);

  return (
    <div className="team">
      <div className="adjudication">
        <Trend viewport={adjudicator.viewport} scene={settledTrend}>
          <span style={{ color: `var(--${heart})` }}>Consensus, bpm</span>
          <span className="caution">Undecided</span>
          <span style={{ color: 'var(--ok)' }}>Decided</span>
        </Trend>
        <Strip
          viewport={adjudicator.viewport}
          scene={scene}
          gestures={gestures}
          renderHead={(lane) => {
            const row = scene.rows.indexOf(lane);
            return (
              <div className="adjudication-head inline" title={lane.label}>
                <span className="grow one-line">{lane.label}</span>
                {row >= 0 && row < sources.length && <Kbd chord={String(row + 1)} />}
              </div>
            );
          }}
        />
        <div className="adjudication-bar inline">
          <CommandButton command="adjudication.close" variant="quiet" />
          <h2 className="grow one-line">Adjudicating {recording.name}</h2>
          {BAR_COMMANDS.map((id) => (
            <CommandButton key={id} command={id} variant="quiet" />
          ))}
        </div>
      </div>
      <AdjudicationPanel adjudicator={adjudicator} />
    </div>
  );
}
