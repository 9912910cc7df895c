import { type ReactNode, useEffect } from 'react';
import { importsToShow, usePreviewRequests } from '../library/importQueue.ts';
import { SCREENS } from '../screens.ts';
import { CommandButton } from '../ui/CommandButton.tsx';
import { useJobs } from '../ui/jobs.ts';
import { navigate, usePlace } from '../ui/navigation.ts';
import { Notice } from '../ui/Notice.tsx';
import { useQuery } from '../ui/useQuery.ts';
import { ErrorBoundary } from './ErrorBoundary.tsx';
import { useSavedPlace } from './useSavedPlace.ts';

export function CurrentScreen(): ReactNode {
  const visit = useSavedPlace();
  const place = usePlace();
  if (visit === 'loading') return <Notice title="Opening the study…" />;
  const screen = SCREENS.find(({ id }) => id === place.screen) ?? SCREENS[0];
  return (
    <ErrorBoundary key={screen.id}>
      {visit === 'first-visit' && <OpenOnlyRecording />}
      {'ofStudy' in screen ? (
        <screen.ofStudy />
      ) : place.recordingId === null ? (
        <OpenFirstRecording />
      ) : (
        <screen.ofRecording key={place.recordingId} recordingId={place.recordingId} />
      )}
    </ErrorBoundary>
  );
}

/** With one recording there is nothing to choose, unless another import is under way or needs attention. */
function OpenOnlyRecording(): null {
  const { data } = useQuery('recordings.list', {}, ['recordings']);
  // Several imports count even when all are done: the list may not hold the later ones yet.
  const importing = useJobs(
    (jobs) =>
      jobs.filter(({ kind }) => kind === 'import').length > 1 ||
      importsToShow(jobs).some((job) => job.state !== 'done'),
  );
  const previewing = usePreviewRequests((paths) => paths.length > 0);
  const onlyId = data?.length === 1 && !importing && !previewing ? data[0].id : null;
  useEffect(() => {
    if (onlyId !== null) navigate({ screen: 'review', recordingId: onlyId });
  }, [onlyId]);
  return null;
}

function OpenFirstRecording(): ReactNode {
  const { data, error } = useQuery('recordings.list', {}, ['recordings']);
  const firstId = data?.[0]?.id;
  useEffect(() => {
    if (firstId !== undefined) navigate({ recordingId: firstId });
  }, [firstId]);
  if (error) return <Notice failed title={error} />;
  if (data?.length !== 0) return null;
  return (
    <Notice title="No recording to show">
      <p>Import one first, or drop its files on this window.</p>
      <CommandButton command="import.files" variant="primary" />
    </Notice>
  );
}
