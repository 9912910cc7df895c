import type { Need } from '../../core/formats/AmbiguousInput.ts';
import type { Study } from '../study/Study.ts';
import type { JobRequest } from './jobKinds.ts';

export interface JobContext {
  study(): Study;
  /** Of a job in the study's queue, and the same in each of its attempts. */
  readonly jobId?: number;
  /** How many threads the job may use; left out, as many as suit the machine. */
  readonly threadCount?: number;
  /** Receives the share of the work that is done, from 0 to 1. */
  readonly onProgress: (share: number) => void;
}

export type NewJob = JobRequest & { readonly title: string; readonly recordingId?: number };

export interface JobResult {
  readonly recordingId?: number;
  /** What the user should know, such as a reader's warnings. */
  readonly notes?: readonly string[];
  /** Jobs to queue now that this one is done. */
  readonly next?: readonly NewJob[];
  /** For the command that ran the job. Plain JSON. */
  readonly value?: unknown;
}

export interface JobFailure {
  readonly error: string;
  readonly need?: Need;
}

export type JobOutcome = JobResult | JobFailure;

/** A job runs again from its start after an interruption, so running it twice must do no harm. */
export interface JobKind<Input = never> {
  /** No job waits for one of another lane: an import not for an extraction, nor that for an hour of training. */
  readonly lane: 'files' | 'network' | 'compute' | 'training';
  load(): Promise<{ run(input: Input, context: JobContext): Promise<JobResult> }>;
}
