import type { ReactNode } from 'react';
import { durationS } from '../../core/recording/recording.ts';
import { STATE_LABELS } from '../team/stateLabels.ts';
import { formatDuration, formatShare } from '../ui/format.ts';
import { Icon } from '../ui/Icon.tsx';
import { type LibraryRow, type RowOrder, stateOf } from './libraryRows.ts';

export interface Column {
  readonly by: RowOrder['by'];
  readonly title: string;
  /** A CSS grid track. */
  readonly width: string;
  readonly numeric?: true;
  cell(row: LibraryRow): ReactNode;
}

function text(content: string, className = ''): ReactNode {
  return (
    <span className={`one-line ${className}`} title={content}>
      {content}
    </span>
  );
}

const UNKNOWN = <span className="muted">–</span>;

function stateCell(row: LibraryRow): ReactNode {
  const { job } = row;
  if (job?.state === 'failed') return text(`Failed: ${job.error}`, 'problem');
  if (job?.state !== 'running') return text(stateOf(row), job || !row.recording.extracted ? 'muted' : '');
  return (
    <>
      <progress aria-label={job.title} value={job.progress} />
      {formatShare(job.progress)}
    </>
  );
}

function warningsCell({ recording: { warnings } }: LibraryRow): ReactNode {
  if (warnings.length === 0) return null;
  return (
    <span className="inline caution" title={warnings.join('\n')}>
      <Icon name="warning" />
      {warnings.length}
    </span>
  );
}

export const COLUMNS: readonly Column[] = [
  { by: 'name', title: 'Recording', width: 'minmax(120px, 3fr)', cell: ({ recording }) => text(recording.name) },
  {
    by: 'subject',
    title: 'Subject',
    width: 'minmax(90px, 2fr)',
    cell: ({ recording }) => text(recording.subject, 'muted'),
  },
  {
    by: 'age',
    title: 'Weeks',
    width: '70px',
    numeric: true,
    cell: ({ recording: { gestationalAgeWeeks: weeks } }) => (weeks === null ? UNKNOWN : Number(weeks.toFixed(1))),
  },
  {
    by: 'length',
    title: 'Length',
    width: '74px',
    numeric: true,
    cell: ({ recording }) => formatDuration(durationS(recording)),
  },
  { by: 'channels', title: 'Channels', width: '86px', numeric: true, cell: ({ recording }) => recording.channelCount },
  {
    by: 'heartRate',
    title: 'Fetal bpm',
    width: '90px',
    numeric: true,
    cell: ({ recording }) => recording.fetalHeartRateBpm?.toFixed(0) ?? UNKNOWN,
  },
  { by: 'extraction', title: 'Extraction', width: 'minmax(130px, 3fr)', cell: stateCell },
  { by: 'warnings', title: 'Warnings', width: '88px', cell: warningsCell },
  {
    by: 'state',
    title: 'State',
    width: '82px',
    cell: ({ recording: { state } }) => text(STATE_LABELS[state], state === 'new' ? 'muted' : ''),
  },
  {
    by: 'assignee',
    title: 'Assignee',
    width: 'minmax(92px, 2fr)',
    cell: ({ recording: { assignee } }) => (assignee === null ? UNKNOWN : text(assignee)),
  },
  {
    by: 'reviewed',
    title: 'Reviewed',
    width: '124px',
    numeric: true,
    cell: ({ recording }) => (
      <>
        <progress aria-hidden className="reviewed-share" value={recording.reviewedShare} />
        {formatShare(recording.reviewedShare)}
      </>
    ),
  },
];
