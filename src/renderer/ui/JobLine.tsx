import type { ReactNode } from 'react';
import type { Job } from '../../main/api/model.ts';
import { Button } from './Button.tsx';
import { actOnJobs, isActive } from './jobs.ts';
import './JobLine.css';

const STATE_LABELS = { queued: 'Waiting', done: 'Done', failed: 'Failed', cancelled: 'Cancelled' };

/** In place of the reader's own message, which names a flag of the command line. */
const QUESTIONS = {
  rate: 'The file does not state its sampling rate. Give it with Set up, in the Library.',
  variable: 'Several arrays in the file could be the signal. Choose one with Set up, in the Library.',
};

/** One job with all that it has to say and all that can be done about it. The children are more buttons. */
export function JobLine({ job, children }: { job: Job; children?: ReactNode }): ReactNode {
  const button = (action: 'cancel' | 'retry' | 'dismiss', label: string): ReactNode => (
    <Button variant="quiet" aria-label={`${label}: ${job.title}`} onClick={() => void actOnJobs(action, [job])}>
      {label}
    </Button>
  );
  return (
    <li className="job-line">
      <div className="job-line-head inline">
        <span className="grow one-line" title={job.title}>
          {job.title}
        </span>
        {job.state === 'running' ? (
          <progress aria-label={job.title} value={job.progress} />
        ) : (
          <span className={job.state === 'failed' ? 'problem' : 'muted'}>{STATE_LABELS[job.state]}</span>
        )}
        {children}
        {(job.state === 'failed' || job.state === 'cancelled') && !job.need && button('retry', 'Retry')}
        {isActive(job) ? button('cancel', 'Cancel') : button('dismiss', 'Dismiss')}
      </div>
      {job.error && <p className="problem">{job.need ? QUESTIONS[job.need.option] : job.error}</p>}
      {job.notes.map((note, index) => (
        <p key={index} className="muted">
          {note}
        </p>
      ))}
    </li>
  );
}
