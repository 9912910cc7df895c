import { useState } from 'react';
import { create } from 'zustand';
import type { Job } from '../../main/api/model.ts';
import { api } from '../connection/api.ts';
import { actOnJobs, isActive } from '../ui/jobs.ts';
import { askingTheSame, type ImportAnswer, type PendingImport } from './importAnswer.ts';
import { usePreviewRequests } from './importQueue.ts';

export interface ImportQueue {
  /** What the dialog shows now. */
  readonly current: PendingImport | undefined;
  /** The others that could take the same answer. */
  readonly alike: readonly PendingImport[];
  readonly waitingCount: number;
  open(job: Job): void;
  skip(files: readonly PendingImport[]): void;
  skipAll(): void;
  answer(files: readonly PendingImport[], answer: ImportAnswer): Promise<void>;
}

/** Jobs whose question has been put once. It outlives the screen, so that coming back does not ask again. */
const useAsked = create<ReadonlySet<string>>(() => new Set());

/** Ids start again in each study. */
function keyOf(job: Job): string {
  return `${job.id} ${job.path}`;
}

export function useImportQueue(imports: readonly Job[]): ImportQueue {
  const requested = usePreviewRequests();
  const asked = useAsked();
  const [asking, setAsking] = useState(false);
  const [opened, setOpened] = useState<PendingImport>();
  const questions = imports.flatMap((job) =>
    job.state === 'failed' && job.need && job.path ? [{ path: job.path, job }] : [],
  );
  // Questions wait for the end of the batch, so that one answer can serve all the files that ask it. Once begun they
  // go on, or the import of the first answer would close the dialog of the second.
  const unasked = !asking && imports.some(isActive) ? [] : questions.filter(({ job }) => !asked.has(keyOf(job)));
  if (asking !== unasked.length > 0) setAsking(!asking);
  const requests = requested.map((path) => ({ path }));
  const waiting: PendingImport[] = [...(opened ? [opened] : []), ...requests, ...unasked];
  const current = waiting.at(0);

  function skip(files: readonly PendingImport[]): void {
    const paths = new Set(files.map(({ path }) => path));
    useAsked.setState((before) => new Set([...before, ...files.flatMap(({ job }) => (job ? keyOf(job) : []))]), true);
    usePreviewRequests.setState((before) => before.filter((path) => !paths.has(path)), true);
    setOpened(undefined);
  }

  return {
    current,
    alike: current ? askingTheSame(current, [...requests, ...questions]) : [],
    waitingCount: waiting.length,
    open: (job) => setOpened(questions.find((question) => question.job.id === job.id)),
    skip,
    skipAll: () => skip(waiting),
    async answer(files, answer) {
      await api.call('recordings.import', { items: files.map(({ path }) => ({ path, ...answer })), extract: true });
      skip(files);
      await actOnJobs(
        'dismiss',
        files.flatMap(({ job }) => job ?? []),
      );
    },
  };
}
