import { durationS } from '../../core/recording/recording.ts';
import type { Job, RecordingSummary } from '../../main/api/model.ts';
import { STATE_LABELS } from '../team/stateLabels.ts';

export interface LibraryRow {
  readonly recording: RecordingSummary;
  /** The job that is at work on the recording, else its last one if that did not succeed. */
  readonly job: Job | undefined;
}

export interface RowOrder {
  readonly by: keyof typeof SORT_VALUES;
  readonly descending: boolean;
}

/** What a recording must have to be listed. A field that is undefined lets all pass. */
export type WorkFilter = Partial<Pick<RecordingSummary, 'state' | 'assignee'>>;

const JOB_LABELS = { queued: 'Waiting', running: 'Running', done: 'Done', failed: 'Failed', cancelled: 'Cancelled' };

export function stateOf({ recording, job }: LibraryRow): string {
  if (job) return JOB_LABELS[job.state];
  if (!recording.extracted) return 'Not extracted';
  return recording.fetalHeartRateBpm === null ? 'No fetal beats' : 'Extracted';
}

const SORT_VALUES = {
  name: ({ recording }) => recording.name,
  subject: ({ recording }) => recording.subject,
  age: ({ recording }) => recording.gestationalAgeWeeks,
  length: ({ recording }) => durationS(recording),
  channels: ({ recording }) => recording.channelCount,
  heartRate: ({ recording }) => recording.fetalHeartRateBpm,
  extraction: stateOf,
  state: ({ recording }) => Object.keys(STATE_LABELS).indexOf(recording.state),
  assignee: ({ recording }) => recording.assignee,
  warnings: ({ recording }) => recording.warnings.length,
  reviewed: ({ recording }) => recording.reviewedShare,
} satisfies Record<string, (row: LibraryRow) => string | number | null>;

/** Puts r2 before r10. */
const NATURAL = new Intl.Collator('en', { numeric: true });

function jobsByRecording(jobs: readonly Job[]): Map<number | null, Job> {
  const shown = new Map<number | null, Job>();
  for (const job of jobs) {
    const state = shown.get(job.recordingId)?.state;
    if (job.kind === 'import' || state === 'running' || (state === 'queued' && job.state !== 'running')) continue;
    if (job.state === 'done') shown.delete(job.recordingId);
    else shown.set(job.recordingId, job);
  }
  return shown;
}

function plain(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

/** The rows that hold every word of the search, in order. Unknown values come last in either direction. */
export function libraryRows(
  recordings: readonly RecordingSummary[],
  jobs: readonly Job[],
  search: string,
  order: RowOrder,
  filter: WorkFilter = {},
): LibraryRow[] {
  const jobOf = jobsByRecording(jobs);
  const words = plain(search).split(/\s+/).filter(Boolean);
  const valueOf: (row: LibraryRow) => string | number | null = SORT_VALUES[order.by];
  const matches = (row: LibraryRow): boolean => {
    const { name, subject, state, assignee, warnings } = row.recording;
    const text = plain([name, subject, stateOf(row), STATE_LABELS[state], assignee, ...warnings].join(' '));
    return words.every((word) => text.includes(word));
  };
  return recordings
    .filter(({ state }) => filter.state === undefined || state === filter.state)
    .filter(({ assignee }) => filter.assignee === undefined || assignee === filter.assignee)
    .map((recording) => ({ recording, job: jobOf.get(recording.id) }))
    .filter((row) => words.length === 0 || matches(row))
    .sort((first, second) => {
      const [a, b] = [valueOf(first), valueOf(second)];
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      const rising = typeof a === 'number' && typeof b === 'number' ? a - b : NATURAL.compare(String(a), String(b));
      return order.descending ? -rising : rising;
    });
}
