import { AmbiguousInput } from '../../core/formats/AmbiguousInput.ts';
import { describeFailure } from '../describeFailure.ts';
import type { Study } from '../study/Study.ts';
import type { JobKind, JobOutcome } from './JobKind.ts';
import { JOB_KINDS, type JobRequest } from './jobKinds.ts';
import type { JobRunner, RunnerSetup } from './JobRunner.ts';

/** Runs jobs in this very process. */
export class LocalRunner implements JobRunner {
  readonly #setup: RunnerSetup;
  #study: Study | undefined;

  constructor(setup: RunnerSetup) {
    this.#setup = setup;
  }

  async run(
    { kind, input, id }: JobRequest & { readonly id?: number },
    onProgress: (share: number) => void,
  ): Promise<JobOutcome> {
    const { studyFolder, threadCount } = this.#setup;
    try {
      // Loaded only now, so that work on plain files does without SQLite.
      if (studyFolder) this.#study ??= new (await import('../study/Study.ts')).Study(studyFolder);
      const { run } = await (JOB_KINDS[kind] as JobKind).load();
      return await run(input as never, { study: () => this.#requireStudy(), jobId: id, threadCount, onProgress });
    } catch (error) {
      return { error: describeFailure(error), ...(error instanceof AmbiguousInput && { need: error.need }) };
    }
  }

  async close(): Promise<void> {
    this.#study?.close();
    this.#study = undefined;
  }

  #requireStudy(): Study {
    if (!this.#study) throw new Error('this job needs a study');
    return this.#study;
  }
}
