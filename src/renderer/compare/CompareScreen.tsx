import { type ReactNode, useState } from 'react';
import type { RecordingSummary } from '../../main/api/model.ts';
import { Button } from '../ui/Button.tsx';
import { CommandButton } from '../ui/CommandButton.tsx';
import { useCommands } from '../ui/commands.ts';
import { formatCount } from '../ui/format.ts';
import { isActive, useJobs } from '../ui/jobs.ts';
import { navigate, usePlace } from '../ui/navigation.ts';
import { Notice } from '../ui/Notice.tsx';
import { useQuery } from '../ui/useQuery.ts';
import { type ChoiceProps, useChoices } from './choices.ts';
import { RecordingView } from './recording/RecordingView.tsx';
import { RunDialog } from './RunDialog.tsx';
import { StudyView } from './study/StudyView.tsx';
import './CompareScreen.css';

export function CompareScreen(): ReactNode {
  const { data: recordings, error, reload } = useQuery('recordings.list', {}, ['recordings']);
  const chosen = useChoices();
  if (!recordings && error) {
    return (
      <Notice failed title="The recordings cannot be listed">
        <p>{error}</p>
        <Button onClick={reload}>Try again</Button>
      </Notice>
    );
  }
  if (!recordings || !chosen) return <Notice title="Reading the study…" />;
  if (recordings.length > 0) return <Comparison recordings={recordings} {...chosen} />;
  return (
    <Notice title="Nothing to compare yet">
      <p>Import recordings with their reference beats, or simulate one whose true beats are known.</p>
      <div className="inline">
        <CommandButton command="import.files" variant="primary" />
        <CommandButton command="study.simulate" />
      </div>
    </Notice>
  );
}

function Comparison({ recordings, ...chosen }: ChoiceProps & { recordings: readonly RecordingSummary[] }): ReactNode {
  const placeId = usePlace(({ recordingId }) => recordingId);
  const index = Math.max(
    0,
    recordings.findIndex(({ id }) => id === placeId),
  );
  const recording = recordings[index];
  const [showsStudy, setShowsStudy] = useState(recording.id !== placeId && recordings.length > 1);
  const [firstLane, setFirstLane] = useState<string | null>(null);
  const [isAsking, setIsAsking] = useState(false);
  const runCount = useJobs((jobs) => jobs.filter((job) => job.kind === 'extract' && isActive(job)).length);

  function open(recordingId: number, lane: string | null = firstLane): void {
    navigate({ recordingId });
    setFirstLane(lane);
    setShowsStudy(false);
  }
  const step = (by: number): { enabled: boolean; run(): void } => ({
    enabled: !showsStudy && index + by in recordings,
    run: () => open(recordings[index + by].id),
  });
  useCommands(
    [
      { id: 'compare.recording', label: 'One recording', keys: ['O'], run: () => open(recording.id) },
      { id: 'compare.study', label: 'Whole study', keys: ['S'], run: () => setShowsStudy(true) },
      { id: 'compare.run', label: 'Run methods…', keys: ['M'], run: () => setIsAsking(true) },
      { id: 'compare.before', label: 'Previous recording', keys: [','], ...step(-1) },
      { id: 'compare.after', label: 'Next recording', keys: ['.'], ...step(1) },
    ].map((command) => ({ ...command, group: 'Compare' })),
  );

  return (
    <div className="compare">
      <div className="compare-bar">
        <CommandButton command="compare.recording" variant="quiet" aria-pressed={!showsStudy} />
        <CommandButton command="compare.study" variant="quiet" aria-pressed={showsStudy} />
        {!showsStudy && (
          <select
            aria-label="Recording"
            value={recording.id}
            onChange={({ target }) => {
              open(Number(target.value));
              target.blur();
            }}
          >
            {recordings.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </select>
        )}
        <span className="grow" />
        <span className="muted" role="status">
          {runCount > 0 && `${formatCount(runCount, 'run')} to go`}
        </span>
        <CommandButton command="compare.run" />
      </div>
      {showsStudy ? (
        <StudyView {...chosen} onOpen={open} />
      ) : (
        <RecordingView key={recording.id} recordingId={recording.id} firstLane={firstLane} {...chosen} />
      )}
      {isAsking && (
        <RunDialog recordings={recordings} current={recording} onAll={showsStudy} onClose={() => setIsAsking(false)} />
      )}
    </div>
  );
}
