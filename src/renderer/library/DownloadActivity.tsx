import type { ReactNode } from 'react';
import type { Job } from '../../main/api/model.ts';
import { Button } from '../ui/Button.tsx';
import { JobList } from '../ui/JobList.tsx';
import { actOnJobs, useJobs } from '../ui/jobs.ts';
import { showError } from '../ui/toasts.ts';
import { importPaths } from './importQueue.ts';
import './ImportActivity.css';

async function importDownloaded(job: Job): Promise<void> {
  if (job.path) await importPaths([job.path]);
  await actOnJobs('dismiss', [job]);
}

/** Downloads under way, and the offer to import one that is complete. */
export function DownloadActivity(): ReactNode {
  const downloads = useJobs().filter(({ kind }) => kind === 'download');
  if (downloads.length === 0) return null;
  return (
    <section className="import-activity" aria-label="Downloads">
      <div className="inline">
        <h2>Downloads</h2>
        {downloads.some(({ state }) => state === 'failed' || state === 'cancelled') && (
          <span className="muted">Retry goes on where a download stopped.</span>
        )}
      </div>
      <JobList
        jobs={downloads}
        remedy={(job) =>
          job.state === 'done' && (
            <Button variant="primary" onClick={() => void importDownloaded(job).catch(showError)}>
              Import into this study
            </Button>
          )
        }
      />
    </section>
  );
}
