import type { ReactNode } from 'react';
import { Button } from '../ui/Button.tsx';
import { formatCount } from '../ui/format.ts';
import { JobList } from '../ui/JobList.tsx';
import { actOnJobs, isActive, useJobs } from '../ui/jobs.ts';
import { ImportDialog } from './ImportDialog.tsx';
import { importsToShow } from './importQueue.ts';
import { useImportQueue } from './useImportQueue.ts';
import './ImportActivity.css';

/** Imports under way, and those that failed or have something to say, until they are dismissed. */
export function ImportActivity(): ReactNode {
  const imports = importsToShow(useJobs());
  const queue = useImportQueue(imports);
  const active = imports.filter(isActive);
  const failed = imports.filter((job) => job.state === 'failed');
  const ended = [...failed, ...imports.filter((job) => job.state === 'done' || job.state === 'cancelled')];
  const running = active.filter((job) => job.state === 'running');
  const summary = [
    active.length > 0 && `${formatCount(active.length, 'file')} to go`,
    failed.length > 0 && `${formatCount(failed.length, 'file')} not imported`,
  ];
  return (
    <>
      {imports.length > 0 && (
        <section className="import-activity" aria-label="Imports">
          <div className="inline">
            <h2>Imports</h2>
            <span className="grow muted">{summary.filter(Boolean).join(' · ')}</span>
            {active.length > 1 && <Button onClick={() => void actOnJobs('cancel', active)}>Cancel all</Button>}
            {ended.length > 1 && <Button onClick={() => void actOnJobs('dismiss', ended)}>Dismiss all</Button>}
          </div>
          <JobList
            jobs={[...(running.length > 0 ? running : active.slice(0, 1)), ...ended]}
            remedy={(job) =>
              job.state === 'failed' && job.need ? (
                <Button aria-label={`Set up: ${job.title}`} onClick={() => queue.open(job)}>
                  Set up…
                </Button>
              ) : undefined
            }
          />
        </section>
      )}
      {queue.current && <ImportDialog key={queue.current.path} file={queue.current} queue={queue} />}
    </>
  );
}
