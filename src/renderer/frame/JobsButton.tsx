import { type ReactNode, useState } from 'react';
import type { Job } from '../../main/api/model.ts';
import { Button } from '../ui/Button.tsx';
import { CommandButton } from '../ui/CommandButton.tsx';
import { useCommands } from '../ui/commands.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { formatCount } from '../ui/format.ts';
import { JobList } from '../ui/JobList.tsx';
import { actOnJobs, isActive, useJobs } from '../ui/jobs.ts';

const LIST_ORDER: readonly Job['state'][] = ['running', 'failed', 'queued', 'cancelled', 'done'];

export function JobsButton(): ReactNode {
  const jobs = useJobs();
  const [open, setOpen] = useState(false);
  useCommands([{ id: 'study.jobs', label: 'Jobs', group: 'Study', keys: ['Mod+J'], run: () => setOpen(true) }]);
  const active = jobs.filter(isActive);
  const ended = jobs.filter((job) => !isActive(job));
  const running = active.find((job) => job.state === 'running');
  const failedCount = jobs.filter((job) => job.state === 'failed').length;
  return (
    <>
      <CommandButton command="study.jobs" variant="quiet" chord="" title={running?.title}>
        {running && <progress aria-hidden value={running.progress} />}
        {active.length > 0 ? formatCount(active.length, 'job') : 'Jobs'}
        {failedCount > 0 && <span className="problem one-line">{failedCount} failed</span>}
      </CommandButton>
      {open && (
        <Dialog
          title="Jobs"
          size="medium"
          onClose={() => setOpen(false)}
          footer={
            <>
              <Button disabled={active.length === 0} onClick={() => void actOnJobs('cancel', active)}>
                Cancel all
              </Button>
              <Button disabled={ended.length === 0} onClick={() => void actOnJobs('dismiss', ended)}>
                Dismiss ended jobs
              </Button>
            </>
          }
        >
          {jobs.length === 0 && (
            <p className="muted">Nothing is running. Imports, extractions and exports show here.</p>
          )}
          <JobList jobs={LIST_ORDER.flatMap((state) => jobs.filter((job) => job.state === state))} />
        </Dialog>
      )}
    </>
  );
}
