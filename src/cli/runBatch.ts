import { basename } from 'node:path';
import { describeFailure } from '../main/describeFailure.ts';
import { fail, printable, warn } from './output.ts';
import { ProgressBar } from './ProgressBar.ts';

export interface Batch<Item, Result> {
  /** Such as "Extracting". */
  readonly activity: string;
  readonly items: readonly Item[];
  /** The path or the name by which the user knows an item. */
  labelOf(item: Item): string;
  /** Each takes one item at a time, and all run at once. */
  readonly lanes: readonly Lane<Item, Result>[];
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
  lanes,
}: Batch<Item, Result>): Promise<BatchReport<Result>> {
  const bar = new ProgressBar(activity);
  const waiting = items.entries();
  const results: Result[][] = [];
  const failures: BatchReport<Result>['failures'][] = [];
  const shares = lanes.map(() => 0);
  let finished = 0;

  async function work(lane: Lane<Item, Result>, laneIndex: number): Promise<void> {
    for (const [index, item] of waiting) {
      const input = labelOf(item);
      const onProgress = (share: number): void => {
        shares[laneIndex] = share;
        const detail = items.length > 1 ? `${finished} of ${items.length} done` : input;
        bar.update(shares.reduce((sum, part) => sum + part, finished) / items.length, detail);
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
      shares[laneIndex] = 0;
      finished++;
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
