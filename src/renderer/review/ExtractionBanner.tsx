import type { ReactNode } from 'react';
import { DEFAULT_METHOD_ID } from '../../core/extraction/defaultMethod.ts';
import { api } from '../connection/api.ts';
import { CommandButton } from '../ui/CommandButton.tsx';
import { useCommands } from '../ui/commands.ts';
import { JobLine } from '../ui/JobLine.tsx';
import { isActive, useJobs } from '../ui/jobs.ts';
import { lastExtraction } from './lastExtraction.ts';
import type { Review } from './Review.ts';
import { useReview } from './useReview.ts';

/** Says what to do while the recording has no run, and follows one that is under way or has failed. */
export function ExtractionBanner({ review }: { review: Review }): ReactNode {
  const { recording } = useReview(review);
  const job = useJobs((jobs) => lastExtraction(jobs, recording.id));
  const isRunning = job !== undefined && isActive(job);
  useCommands([
    {
      id: 'set.extract',
      label: 'Find the beats',
      group: 'Beat sets',
      keys: ['E'],
      repeat: false,
      enabled: !recording.extracted && !isRunning,
      run: () => api.call('runs.start', { recordingIds: [recording.id], method: DEFAULT_METHOD_ID }),
    },
  ]);
  if (job && (isRunning || job.state === 'failed')) {
    return (
      <div className="review-banner" role={isRunning ? undefined : 'alert'}>
        <span>{isRunning ? 'The beats appear here once they are found.' : 'The extraction failed.'}</span>
        <ul className="grow">
          <JobLine job={job} />
        </ul>
      </div>
    );
  }
  if (recording.extracted) return null;
  return (
    <div className="review-banner">
      <span>This recording has not been extracted. Let Pinard find its beats, or add them yourself.</span>
      <CommandButton command="set.extract" variant="primary" />
    </div>
  );
}
