import { type ReactNode, useState } from 'react';
import type { Job } from '../../main/api/model.ts';
import { Button } from './Button.tsx';
import { JobLine } from './JobLine.tsx';

/** The list is drawn again at each report of progress, so a long one is shown a page at a time. */
const PAGE_LENGTH = 50;

/** `remedy` gives what else to offer for a job. */
export function JobList({ jobs, remedy }: { jobs: readonly Job[]; remedy?(job: Job): ReactNode }): ReactNode {
  const [shown, setShown] = useState(PAGE_LENGTH);
  return (
    <ul className="job-list">
      {jobs.slice(0, shown).map((job) => (
        <JobLine key={job.id} job={job}>
          {remedy?.(job)}
        </JobLine>
      ))}
      {jobs.length > shown && (
        <li>
          <Button onClick={() => setShown(shown + PAGE_LENGTH)}>Show more ({jobs.length - shown} left)</Button>
        </li>
      )}
    </ul>
  );
}
