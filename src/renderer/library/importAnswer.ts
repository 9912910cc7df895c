import type { ChannelRole } from '../../core/recording/recording.ts';
import type { RouteInput } from '../../main/api/api.ts';
import type { Job } from '../../main/api/model.ts';

/** A file that waits for the Import dialog: its import asked a question, or the user asked to see it first. */
export interface PendingImport {
  readonly path: string;
  readonly job?: Job;
}

/** Only what the user set. Whatever is left out, each file says for itself. */
export type ImportAnswer = Omit<RouteInput<'recordings.import'>['items'][number], 'path'>;

/** The form, as typed. */
export interface ImportEntry {
  readonly rate: string;
  readonly unit: string;
  readonly subject: string;
  readonly weeks: string;
  readonly roles?: ChannelRole[];
}

export const BLANK_ENTRY: ImportEntry = { rate: '', unit: '', subject: '', weeks: '' };

export function answerOf(
  { rate, unit, subject, weeks, roles }: ImportEntry,
  variable: string | undefined,
): ImportAnswer {
  return {
    readOptions: { rate: rate === '' ? undefined : Number(rate), unit: unit || undefined, variable },
    roles,
    subject: subject.trim() || undefined,
    gestationalAgeWeeks: weeks === '' ? undefined : Number(weeks),
  };
}

/** The other files that one answer can serve. A rate given for a bare table must not reach a file that asks something else. */
export function askingTheSame(first: PendingImport, pending: readonly PendingImport[]): PendingImport[] {
  return pending.filter((other) => other.path !== first.path && other.job?.need?.option === first.job?.need?.option);
}
