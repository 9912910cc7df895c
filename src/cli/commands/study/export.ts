import { resolve } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../../core/InputError.ts';
import { requireVacant } from '../../../main/dataset/datasetFolder.ts';
import {
  DATASET_FORMATS,
  type DatasetOptions,
  datasetOptions,
  DEFAULT_LICENCE,
  DEFAULT_TITLE,
  LICENCE_CHOICES,
} from '../../../main/dataset/datasetOptions.ts';
import { exportDataset } from '../../../main/dataset/exportDataset.ts';
import { type DatasetReport, previewDataset } from '../../../main/dataset/previewDataset.ts';
import { readKey } from '../../../main/dataset/Pseudonyms.ts';
import type { Study } from '../../../main/study/Study.ts';
import { examples } from '../../examples.ts';
import { fail, printable, printJson, printTable, warn } from '../../output.ts';
import { untilInterrupted } from '../../untilInterrupted.ts';
import { withStudy } from './withStudy.ts';

interface Options extends Pick<
  DatasetOptions,
  'format' | 'title' | 'licence' | 'curatedOnly' | 'keepNames' | 'keepNotes'
> {
  readonly out?: string;
  readonly beatSet?: string[];
  readonly recordings?: string[];
  readonly author?: string[];
  readonly credit?: string[];
  readonly dryRun?: true;
  readonly key?: true;
  readonly json?: true;
}

const gather = (text: string, earlier: string[] = []): string[] => [...earlier, text];

export const command = new Command('export')
  .summary('Write the recordings and their beats as a dataset')
  .description(
    'Write a de-identified dataset of signals, beats, flags and segments, with a README, a licence and checksums. It is read back and compared first, and never overwrites.',
  )
  .argument('<study>', "the study's folder")
  .option('--out <folder>', 'a new or empty folder for the dataset')
  .addOption(new Option('--format <format>', "the dataset's format").choices(DATASET_FORMATS).default('wfdb'))
  .option('--recordings <names>', 'only these, separated by commas; may be repeated', gather)
  .option(
    '--beat-set <name>',
    "the fetal beat set; repeat it for .fqrs2 and so on (default: a consensus, else the most reviewed annotator's, else the default method's, else a reference)",
    gather,
  )
  .option('--curated-only', 'a record for each curated stretch, and nothing else')
  .option('--keep-names', 'keep the names of recordings, subjects, annotators and channels')
  .option('--keep-notes', 'keep the free-text notes of segments')
  .option('--title <text>', "the dataset's title", DEFAULT_TITLE)
  .addOption(new Option('--licence <id>', "the dataset's licence").choices(LICENCE_CHOICES).default(DEFAULT_LICENCE))
  .option('--author <name>', 'a person as "Family name, given names", or an institution; may be repeated', gather)
  .option('--credit <text>', 'credit for a source that Pinard does not recognise; may be repeated', gather)
  .option('--dry-run', 'show what would leave, and write nothing')
  .addOption(
    new Option('--key', 'print what the pseudonyms stand for, and export nothing').conflicts(['out', 'dryRun']),
  )
  .option('--json', 'print the summary as JSON')
  .addHelpText(
    'after',
    examples(
      'pinard study export my-study --out dataset',
      'pinard study export my-study --dry-run --curated-only',
      'pinard study export my-study --out dataset --format edf --beat-set annotator-a --beat-set tracker',
      'pinard study export my-study --key',
    ),
  )
  .action((folder: string, options: Options) => {
    if (options.key) return withStudy(folder, (study) => printKey(study, options));
    const { out, dryRun } = options;
    if (dryRun) return withStudy(folder, (study) => preview(study, options));
    if (!out) throw new InvalidArgumentError('Say where the dataset goes, with --out <folder>.');
    return withStudy(folder, (study) => write(study, resolve(out), options));
  });

function printKey(study: Study, { json }: Options): void {
  const key = readKey(study.db);
  if (json) printJson(key);
  else if (key.length === 0) console.log('This study has given no pseudonyms yet. Its first export will.');
  else
    printTable(
      ['Pseudonym', 'In the study', 'Imported from'],
      key.map(({ pseudonym, name, source }) => [pseudonym, name, source ?? '']),
    );
}

function preview(study: Study, options: Options): void {
  if (options.out) requireVacant(resolve(options.out));
  const report = previewDataset(study, chosenOptions(study, options));
  printReport(report, options);
  if (options.json) return;
  console.log(printable(`\nFiles: ${report.files.join(' ')}\n\n${report.documents['README.md']}`));
  console.error('This was a dry run, and nothing was written.');
}

async function write(study: Study, folder: string, options: Options): Promise<void> {
  const chosen = chosenOptions(study, options);
  const report = await untilInterrupted('Exporting', 'Nothing was exported.', (control) =>
    exportDataset(study, chosen, folder, control),
  );
  if (!report) return;
  printReport(report, options);
  if (options.json) return;
  const names = chosen.keepNames ? 'It is not de-identified.' : 'It is de-identified; --key links its records back.';
  const authors = chosen.authors.length > 0 ? '' : ' It names no author; give some with --author.';
  console.log(printable(`\nWrote ${folder}, and read it back. ${names}\nLicence: ${chosen.licence}.${authors}`));
}

function printReport(report: DatasetReport, { json }: Options): void {
  report.warnings.forEach(warn);
  for (const { input, error } of report.failures) fail(error.includes(`${input} `) ? error : `${input}: ${error}`);
  if (json) return printJson(report);
  printTable(
    ['Record', 'In the study', 'Seconds', 'Fetal set', 'Beats', 'Verified', 'Unverifiable', 'Accepted', 'Maternal set'],
    report.results.map(({ record, name, durationS, fetalSet, fetal, maternalSet }) => [
      record,
      name,
      Math.round(durationS),
      fetalSet ?? 'none',
      ...(['beats', 'verified', 'unverifiable', 'accepted'] as const).map((count) => fetal?.[count] ?? null),
      maternalSet ?? 'none',
    ]),
  );
}

function chosenOptions(study: Study, options: Options): DatasetOptions {
  const [beatSet, ...moreBeatSets] = new Set(options.beatSet);
  const { data, error } = datasetOptions.safeParse({
    ...options,
    beatSet,
    moreBeatSets,
    authors: options.author,
    credits: options.credit,
    recordingIds: options.recordings && idsOf(study, options.recordings),
  });
  if (data) return data;
  const [{ path, message }] = error.issues;
  throw new InvalidArgumentError(`The value of --${String(path[0]).replace(/s$/, '')} is not valid (${message}).`);
}

function idsOf(study: Study, lists: readonly string[]): number[] {
  const ids = new Map(study.recordings.list().map(({ id, name }) => [name.toLowerCase(), id]));
  // A name may hold a comma itself.
  const names = lists.flatMap((list) =>
    ids.has(list.toLowerCase()) ? list : list.split(',').map((name) => name.trim()),
  );
  return names.filter(Boolean).map((name) => {
    const id = ids.get(name.toLowerCase());
    if (id !== undefined) return id;
    throw new InputError(`${study.folder} has no recording named ${name}. "pinard study list" shows their names.`);
  });
}
