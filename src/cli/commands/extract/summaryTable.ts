import { readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
import { textFile } from '../../../core/formats/encodedFiles.ts';
import { csvRow } from '../../../core/formats/table/csvRow.ts';
import { sum } from '../../../core/signal/statistics.ts';
import { isFile } from '../../../main/files/FileSet.ts';
import { writeFiles } from '../../../main/files/writeFiles.ts';
import type { ExtractedFiles } from '../../../main/results/extractToFiles.ts';
import { SUMMARY_HEADER } from '../../../main/results/summaryHeader.ts';
import { printTable } from '../../output.ts';
import { roughly } from '../../ProgressBar.ts';
import type { BatchReport } from '../../runBatch.ts';

type Report = BatchReport<ExtractedFiles>;

const stateOf = ({ skipped }: ExtractedFiles): string => (skipped ? 'skipped' : 'extracted');

/** A row for each recording, the failed ones last, and a line of totals if there are several. */
export function printSummary({ results, failures }: Report, elapsedS: number): void {
  if (results.length === 0 && failures.length < 2) return;
  printTable(
    ['Recording', 'State', 'Minutes', 'Fetal beats', 'Fetal bpm', 'Maternal bpm', 'Doubtful', 'Results'],
    [
      ...results.map((result) => [
        result.name,
        stateOf(result),
        (result.durationS / 60).toFixed(1),
        result.fetalBeats,
        result.fetalHeartRate?.toFixed(1) ?? null,
        result.maternalHeartRate?.toFixed(1) ?? null,
        result.doubtful,
        `${result.output}.*`,
      ]),
      ...failures.map(({ input }) => [basename(input), 'failed', ...Array<null>(6).fill(null)]),
    ],
  );
  const skipped = results.filter((result) => result.skipped).length;
  if (results.length + failures.length === 1 && skipped === 0) return;
  const silent = results.filter(({ fetalBeats }) => fetalBeats === 0).length;
  const sentences = [
    `${results.length - skipped} extracted, ${skipped} skipped as finished, ${failures.length} failed, in ${roughly(elapsedS)}.`,
    results.length > 1 && `The results cover ${roughly(sum(results.map(({ durationS }) => durationS)))} of signal.`,
    silent > 0 && `No fetal heartbeat was found in ${silent}.`,
  ];
  console.log(`\n${sentences.filter(Boolean).join(' ')}`);
}

/** The same rows for a spreadsheet, with each warning and error. */
export async function writeSummary({ results, failures }: Report, path: string): Promise<void> {
  const rows = [
    SUMMARY_HEADER.split(','),
    ...results.map((result) => [
      result.input,
      stateOf(result),
      result.durationS,
      result.fetalBeats,
      result.fetalHeartRate ?? '',
      result.maternalHeartRate ?? '',
      result.doubtful,
      result.output,
      result.warnings.join(' '),
    ]),
    ...failures.map(({ input, error }) => [input, 'failed', ...Array<string>(6).fill(''), error]),
  ];
  await writeFiles(dirname(path), [textFile(basename(path), rows.map(csvRow).join(''))]);
}

export function summaryOption(): Option {
  return new Option('--summary <file>', 'also write the table of recordings as a CSV file').argParser((path) => {
    if (!/\.csv$/i.test(path)) throw new InvalidArgumentError('Its name must end in .csv.');
    if (isFile(path) && !readFileSync(path, 'utf8').startsWith(SUMMARY_HEADER)) {
      throw new InvalidArgumentError('That file holds something other than a summary. Choose another name.');
    }
    return path;
  });
}
