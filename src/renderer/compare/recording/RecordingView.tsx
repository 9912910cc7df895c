import { type ReactNode, useMemo, useState } from 'react';
import { NO_REFERENCE } from '../../../core/comparison/comparison.ts';
import { CommandButton } from '../../ui/CommandButton.tsx';
import { useCommands } from '../../ui/commands.ts';
import { Notice } from '../../ui/Notice.tsx';
import { BlindNote } from '../BlindNote.tsx';
import type { ChoiceProps } from '../choices.ts';
import { ScoringControls } from '../ScoringControls.tsx';
import { useLive } from '../useLive.ts';
import { DisagreementBar } from './DisagreementBar.tsx';
import { LanePanel } from './LanePanel.tsx';
import { LaneStrip } from './LaneStrip.tsx';
import { type LoadedRecording, loadRecording } from './loadRecording.ts';
import { useLaneCommands } from './useLaneCommands.ts';
import { useLanes } from './useLanes.ts';

interface RecordingViewProps extends ChoiceProps {
  recordingId: number;
  /** The name of the beat set to start on. */
  firstLane: string | null;
}

export function RecordingView(props: RecordingViewProps): ReactNode {
  const { recordingId } = props;
  const load = useMemo(() => {
    let last: LoadedRecording | undefined;
    return async () => (last = await loadRecording(recordingId, last));
  }, [recordingId]);
  const { data, error } = useLive(load);
  if (data) return <OpenRecording {...props} loaded={data} error={error} />;
  if (!error) return <Notice title="Opening the recording…" />;
  return (
    <Notice failed title="The recording did not open">
      <p>{error}</p>
    </Notice>
  );
}

function OpenRecording(props: RecordingViewProps & { loaded: LoadedRecording; error: string | null }): ReactNode {
  const { loaded, error, firstLane, choices, choose } = props;
  const lanes = useLanes(loaded, { choices, choose }, firstLane);
  const [isWide, setIsWide] = useState(false);
  useLaneCommands(lanes);
  useCommands([
    { id: 'compare.wide', label: 'Wide panel', group: 'Compare', keys: ['W'], run: () => setIsWide((was) => !was) },
  ]);
  const { reference: wanted } = choices.scoring;
  return (
    <>
      <ScoringControls choices={choices} choose={choose} names={lanes.all.map(({ set }) => set.name)}>
        <CommandButton command="compare.wide" variant="quiet" aria-pressed={isWide} />
      </ScoringControls>
      <BlindNote />
      {error && (
        <p className="compare-banner problem" role="alert">
          The lanes are not up to date. {error}
        </p>
      )}
      {wanted !== null && wanted !== NO_REFERENCE && !lanes.reference && (
        <p className="compare-banner caution">
          This recording has no beat set named {wanted}, so its lanes are compared with each other.
        </p>
      )}
      <div className="compare-body" data-wide={isWide}>
        <div className="compare-main">
          {lanes.shown.length > 0 ? (
            <>
              <LaneStrip lanes={lanes} />
              <DisagreementBar lanes={lanes} />
            </>
          ) : (
            <Notice title="No beats to compare">
              <p>
                {lanes.all.length > 0 ? 'Tick a lane at the right, or run more methods.' : 'Run some methods first.'}
              </p>
              <CommandButton command="compare.run" variant="primary" />
            </Notice>
          )}
        </div>
        <LanePanel lanes={lanes} />
      </div>
    </>
  );
}
