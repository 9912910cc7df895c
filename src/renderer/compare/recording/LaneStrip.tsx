import { type ReactNode, useEffect, useMemo, useRef } from 'react';
import { describeNetworks, isReconstructed, RECONSTRUCTED_NOTE } from '../../../core/extraction/networkRecord.ts';
import type { Lane } from '../../strip/lanes.ts';
import type { TrendScene } from '../../strip/paintTrend.ts';
import { cssColour } from '../../strip/palette.ts';
import { Strip } from '../../strip/Strip.tsx';
import { Trend } from '../../strip/Trend.tsx';
import { SetName } from '../SetName.tsx';
import { laneGestures } from './laneGestures.ts';
import { laneId, laneScene } from './laneScene.ts';
import type { Lanes } from './useLanes.ts';

/** The lanes, under the heart rates of the reference and the active lane over the whole recording. */
export function LaneStrip({ lanes }: { lanes: Lanes }): ReactNode {
  const { viewport, reference, active, disagreements } = lanes;
  const rates = useMemo(
    () => [...new Set([active, reference])].filter((lane) => lane !== undefined),
    [active, reference],
  );
  const trend = useMemo(
    (): TrendScene => ({ rates, bands: [{ stretches: disagreements, colour: 'danger' }] }),
    [rates, disagreements],
  );
  return (
    <>
      <Trend viewport={viewport} scene={trend}>
        <span className="muted">Heart rate, bpm</span>
        {rates.map(({ set, colour }) => (
          <div key={set.id} className="inline">
            <span className="compare-swatch" style={{ background: cssColour(colour) }} />
            <span className="one-line">{set.name}</span>
          </div>
        ))}
        <div className="inline">
          <span className="compare-swatch" style={{ height: 5, background: 'var(--danger)' }} />
          Disagreement
        </div>
      </Trend>
      <Strip
        viewport={viewport}
        scene={laneScene(lanes)}
        gestures={laneGestures(lanes)}
        renderHead={(lane) => <LaneHead lanes={lanes} lane={lane} />}
      />
    </>
  );
}

function LaneHead({ lanes, lane }: { lanes: Lanes; lane: Lane }): ReactNode {
  const own = lanes.shown.find((each) => laneId(each) === lane.id);
  const isActive = own !== undefined && own === lanes.active;
  const head = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (isActive) head.current?.scrollIntoView({ block: 'nearest' });
  }, [isActive]);
  const networks = own?.networks;
  const about = own && [
    isReconstructed(networks) && 'reconstructed',
    own === lanes.reference && 'reference',
    (own.set.runId === null || (own.set.heart === 'fetal' && !('runId' in own.signal.source))) && own.signal.label,
  ];
  const details = networks
    ? [
        ...(isReconstructed(networks) ? [RECONSTRUCTED_NOTE] : []),
        `Run: ${describeNetworks(networks, 8)}`,
        ...networks.channelNotes,
      ]
    : [];
  const caption = lane.trace ? about?.filter(Boolean).join(' · ') : 'signal unreadable';
  return (
    <button
      ref={head}
      type="button"
      className="compare-head"
      aria-pressed={isActive}
      title={[lane.label, caption, ...details].filter(Boolean).join('\n')}
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => own && lanes.activate(own.set.name)}
    >
      <span className="visually-hidden">Lane </span>
      <span className="inline">
        {own && <span className="compare-swatch" style={{ background: cssColour(own.colour) }} />}
        <SetName name={lane.label} />
      </span>
      {caption && <span className={lane.trace ? 'muted one-line' : 'problem'}>{caption}</span>}
    </button>
  );
}
