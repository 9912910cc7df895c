import { ProgressBar } from './ProgressBar.ts';

/** What a shell reports for a command that Ctrl+C ended. */
const INTERRUPTED = 130;

/** Runs work under a progress bar, and lets it tidy up after Ctrl+C. It then tells `outcome`, and gives undefined. */
export async function untilInterrupted<Result>(
  activity: string,
  outcome: string,
  work: (control: { signal: AbortSignal; onProgress: (share: number) => void }) => Promise<Result>,
): Promise<Result | undefined> {
  const bar = new ProgressBar(activity);
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  process.once('SIGINT', interrupt);
  try {
    return await work({ signal: interruption.signal, onProgress: (share) => bar.update(share) });
  } catch (error) {
    if (!interruption.signal.aborted) throw error;
    bar.clear();
    console.error(`Stopped. ${outcome}`);
    process.exitCode = INTERRUPTED;
    return undefined;
  } finally {
    bar.clear();
    process.off('SIGINT', interrupt);
  }
}
