import type { ReactNode } from 'react';
import { CommandButton } from '../../ui/CommandButton.tsx';
import { JobLine } from '../../ui/JobLine.tsx';
import { useJobs } from '../../ui/jobs.ts';
import type { Review } from '../Review.ts';
import { useReview } from '../useReview.ts';

export function ExportSection({ review }: { review: Review }): ReactNode {
  const { exportJobId } = useReview(review);
  const job = useJobs((jobs) => jobs.find(({ id }) => id === exportJobId));
  return (
    <section aria-label="Export">
      <CommandButton command="set.export" title="Writes the recording with the fetal and maternal sets shown." />
      {job && (
        <ul>
          <JobLine job={job} />
        </ul>
      )}
    </section>
  );
}
