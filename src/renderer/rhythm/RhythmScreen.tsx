import type { ReactNode } from 'react';
import { rhythmViewKey } from '../../core/rhythm/rhythmView.ts';
import type { RecordingDetail } from '../../main/api/model.ts';
import { setToShow } from '../review/beatSets.ts';
import { Button } from '../ui/Button.tsx';
import { navigate } from '../ui/navigation.ts';
import { Notice } from '../ui/Notice.tsx';
import { useQuery } from '../ui/useQuery.ts';
import { useWorkspace } from '../ui/workspace.ts';
import { RhythmOfSets } from './RhythmOfSets.tsx';
import { useRhythmView } from './useRhythmView.ts';
import './RhythmScreen.css';

export function RhythmScreen({ recordingId }: { recordingId: number }): ReactNode {
  // An annotator's first edit makes their own set, which is then the one to show.
  const recording = useQuery('recordings.get', { id: recordingId, brief: true }, ['recordings', 'edit']);
  const stored = useQuery('view.get', { key: rhythmViewKey(recordingId) });
  if (recording.data && stored.data !== undefined)
    return <OpenRecording recording={recording.data} stored={stored.data} />;
  const error = recording.error ?? stored.error;
  if (!error) return <Notice title="Opening the recording…" />;
  return (
    <Notice title="The recording did not open" failed>
      <p>{error}</p>
      <Button onClick={() => [recording, stored].forEach((query) => query.reload())}>Try again</Button>
    </Notice>
  );
}

function OpenRecording({ recording, stored }: { recording: RecordingDetail; stored: unknown }): ReactNode {
  const { annotator } = useWorkspace();
  const [view, changeView] = useRhythmView(recording.id, stored);
  const fetal = setToShow(recording, 'fetal', annotator, view.fetalSetId);
  const maternal = setToShow(recording, 'maternal', annotator, view.maternalSetId);
  if (fetal) return <RhythmOfSets {...{ recording, fetal, maternal, view, changeView }} />;
  return (
    <Notice title="No fetal beats to measure yet">
      <p>Extract them, or mark them, in Review. They show here as soon as there are some.</p>
      <Button variant="primary" onClick={() => navigate({ screen: 'review' })}>
        Open Review
      </Button>
    </Notice>
  );
}
