import { basename } from 'node:path';
import { sum } from '../core/signal/statistics.ts';
import { describeFailure } from '../main/describeFailure.ts';
import { fail, printable, warn } from './output.ts';
import { ProgressBar } from './ProgressBar.ts';

export interface Batch<Item, Result> {
  /** Such as "Extracting". */
  readonly activity: string;
  readonly items: readonly Item[];
  /** The path or the name by which the user knows an item. */
  labelOf(item: Item): string;
  /** How long an item should take, beside the others. The longest go first, so that the lanes end together. */
  readonly workOf?: (item: Item) => number;
  /** Each takes one item at a time, and all run at once. */
  readonly lanes: readonly Lane<Item, Result>[];
  /** Whether progress is shown where standard error is no terminal. */
  readonly logsProgress?: boolean;
  /** Receives how many items have ended, well or not. */
  readonly onFinished?: (count: number) => void;
}

export type Lane<Item, Result> = (
  item: Item,
  onProgress: (share: number) => void,
) => Promise<{ readonly result: Result; readonly warnings: readonly string[] }>;

export interface BatchReport<Result> {
  /** In the order of the items. */
  readonly results: Result[];
  readonly failures: { readonly input: string; readonly error: string }[];
}

/** Works through all items under one progress bar. One that fails is reported, and stops no other. */
export async function runBatch<Item, Result>({
  activity,
  items,
  labelOf,
  workOf = () => 1,
  lanes,
  logsProgress,
  onFinished,
}: Batch<Item, Result>): Promise<BatchReport<Result>> {
  const bar = new ProgressBar(activity, { logs: logsProgress });
  const waiting = [...items.entries()].sort(([, a], [, b]) => workOf(b) - workOf(a)).values();
  const totalWork = sum(items.map(workOf));
  const results: Result[][] = [];
  const failures: BatchReport<Result>['failures'][] = [];
  const workDone = lanes.map(() => 0);
  let finished = 0;

  async function work(lane: Lane<Item, Result>, laneIndex: number): Promise<void> {
    for (const [index, item] of waiting) {
      const input = labelOf(item);
      const earlierWork = workDone[laneIndex];
      const onProgress = (share: number): void => {
        workDone[laneIndex] = earlierWork + share * workOf(item);
        const detail = items.length > 1 ? `${finished} of ${items.length} done` : input;
        bar.update(sum(workDone) / totalWork, detail);
      };
      onProgress(0);
      try {
        const { result, warnings } = await lane(item, onProgress);
        results[index] = [result];
        if (warnings.length > 0) bar.clear();
        for (const warning of warnings) warn(labelled(input, warning));
      } catch (error) {
        failures[index] = [{ input, error: describeFailure(error) }];
        bar.clear();
        fail(labelled(input, describeFailure(error)));
      }
      workDone[laneIndex] = earlierWork + workOf(item);
      finished++;
      onFinished?.(finished);
    }
  }

  await Promise.all(lanes.map(work));
  bar.clear();
  const report = { results: results.flat(), failures: failures.flat() };
  if (report.failures.length > 0 && items.length > 1) {
    const list = report.failures.map(({ input }) => `\n  ${printable(input)}`).join('');
    console.error(`${report.failures.length} of ${items.length} recordings failed:${list}`);
  }
  return report;
}

/** Makes the message name its input, once. A reader names a file without its folder, which a batch needs. */
function labelled(input: string, message: string): string {
  const name = basename(input);
  if (message.startsWith(`${name} `)) return input + message.slice(name.length);
  return [' ', '. ', ', '].some((after) => message.includes(` ${input}${after}`)) ? message : `${input}: ${message}`;
}
