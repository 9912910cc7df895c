import { basename, dirname, extname } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import type { Heart } from '../../core/beats/beats.ts';
import { DEFAULT_SCORING, type Scoring, WIDEST_TOLERANCE_MS } from '../../core/comparison/comparison.ts';
import { layOutTable } from '../../core/comparison/layOutTable.ts';
import { MEASURE_KEYS, type MeasureKey, MEASURES } from '../../core/comparison/measures.ts';
import { TABLE_FORMATS } from '../../core/comparison/tableFormats.ts';
import { tableNotes } from '../../core/comparison/tableNotes.ts';
import { type Table, tabulate } from '../../core/comparison/tabulate.ts';
import { trainedOnNote } from '../../core/comparison/trainedOn.ts';
import { textFile } from '../../core/formats/encodedFiles.ts';
import type { ReadOptions } from '../../core/formats/readOptions.ts';
import { VERSION } from '../../core/version.ts';
import { writeFiles } from '../../main/files/writeFiles.ts';
import type { MethodChoice } from '../../main/methods/methodChoice.ts';
import { examples } from '../examples.ts';
import { type NetworkOptions, withNetworkOptions } from '../networkOptions.ts';
import { printable, warn } from '../output.ts';
import { positiveNumber, wholeNumber } from '../parsers.ts';
import { readOptionsOf, withReadOptions } from '../readOptions.ts';
import { compareInputs, type Outcome } from './compare/compareInputs.ts';
import { addDenoisers, addMethods } from './compare/methodChoices.ts';

type FormatName = keyof typeof TABLE_FORMATS;

interface Options extends ReadOptions, NetworkOptions {
  readonly method?: readonly MethodChoice[];
  readonly denoise?: readonly string[];
  readonly measure?: readonly MeasureKey[];
  readonly reference?: string;
  readonly heart: Heart;
  readonly toleranceMs: number;
  readonly skipUnverifiable?: true;
  readonly skipUnusable?: true;
  readonly common?: true;
  readonly format?: FormatName;
  readonly json?: true;
  readonly out?: string;
  readonly jobs?: number;
}

const base = new Command('compare')
  .description(
    "Tabulate methods against reference beats, with run times and means over subjects. A study's stored beat sets are " +
      'compared as they are; on recordings, every method runs, and nothing is kept.',
  )
  .argument('<inputs...>', "a study's folder; or recordings, or folders of them, with reference beats beside them")
  .option(
    '--method <ids>',
    'compare only these methods, and run them where a result is lacking: "all", or ids with commas between them, ' +
      'each followed by any name=value settings; may be repeated',
    addMethods,
  )
  .option('--denoise <ids>', 'beside each method, the same with its fetal ECG cleaned by these denoisers', addDenoisers)
  .option(
    '--measure <keys>',
    `a table for each (default: f1): "all", or some of ${MEASURE_KEYS.join(', ')}`,
    addMeasures,
  )
  .option('--reference <name>', 'the beat set to score against (default: the first imported one, else the consensus)')
  .addOption(new Option('--heart <heart>', 'whose beats to compare').choices(['fetal', 'maternal']).default('fetal'))
  .option('--tolerance-ms <ms>', 'how far apart two beats may be and match', tolerance, DEFAULT_SCORING.toleranceMs)
  .option('--skip-unverifiable', 'leave out reference beats that are flagged as unverifiable')
  .option('--skip-unusable', 'leave out segments of quality C')
  .option('--common', 'take the means over only the recordings in which every column has a value')
  .addOption(
    new Option('--format <name>', 'the form of the table (default: by the extension of --out, else text)')
      .choices(Object.keys(TABLE_FORMATS))
      .conflicts('json'),
  )
  .option('--json', 'give every score of every recording, and the means, as JSON')
  .option('--out <file>', 'write to this file instead of standard output')
  .option('--jobs <count>', 'how many runs at once; 1 gives the fairest run times', wholeNumber(1, 256));

export const command = withReadOptions(withNetworkOptions(base))
  .addHelpText(
    'after',
    examples(
      'pinard compare my-study',
      'pinard compare my-study --method all --measure f1,runTimeS --out table.tex',
      'pinard compare set-a/ --method tracker,svd,ica --tolerance-ms 30 --skip-unverifiable --format markdown',
      'pinard compare r01.edf --measure pcc --json',
      'pinard compare r01.edf --method tracker,cbls-cyclegan --denoise cnn-ensemble --measure pcc',
    ),
  )
  .action(compare);

async function compare(inputs: string[], options: Options): Promise<void> {
  const { heart, toleranceMs, reference = null, skipUnverifiable = false, skipUnusable = false, out } = options;
  const scoring = { heart, reference, toleranceMs, skipUnverifiable, skipUnusable };
  const format = formatOf(options);
  const measures = options.measure ?? (format === 'json' ? MEASURE_KEYS : ['f1' as const]);
  const outcome = await compareInputs(inputs, {
    scoring,
    methods: options.method,
    denoisers: options.denoise,
    model: options.model,
    device: options.device,
    waveforms: measures.some((key) => MEASURES[key].group === 'Waveform'),
    readOptions: readOptionsOf(options),
    jobs: options.jobs,
  });
  if (measures.some((key) => MEASURES[key].group === 'Beats') && outcome.recordings.every((r) => !r.reference)) {
    warn('No recording has reference beats. Name a beat set with --reference, or use --measure agreement.');
  }
  // A denoiser counts only for a waveform, and a waveform's note includes every other.
  const scored = ['Waveform', 'Beats'].flatMap((group) => measures.filter((key) => MEASURES[key].group === group));
  const flattered = scored.length > 0 && trainedOnNote(outcome.recordings, outcome.names, scored[0]);
  if (flattered) warn(flattered);
  const tables = measures.map((key) => tabulate(outcome.recordings, outcome.names, key, options.common ?? false));
  const text =
    format === 'json'
      ? asJson(outcome, tables, scoring)
      : TABLE_FORMATS[format].write(tables.map((table) => layOutTable(table, scoring)));
  if (out === undefined) return void process.stdout.write(text);
  try {
    await writeFiles(dirname(out), [textFile(basename(out), text)], { sourceFiles: outcome.sourceFiles });
  } catch (error) {
    // Hours of runs may lie behind the table, and nothing else keeps them.
    process.stdout.write(text);
    throw error;
  }
  console.error(printable(`Wrote ${out}`));
}

function formatOf({ json, format, out = '' }: Options): FormatName | 'json' {
  const extension = extname(out).toLowerCase();
  const byExtension = (Object.keys(TABLE_FORMATS) as FormatName[]).find(
    (n) => TABLE_FORMATS[n].extension === extension,
  );
  return format ?? (json || extension === '.json' ? 'json' : (byExtension ?? 'text'));
}

function asJson({ names, recordings, failures }: Outcome, tables: readonly Table[], scoring: Scoring): string {
  const summaries = tables.map((table) => ({
    measure: table.measure,
    means: table.columns.map(({ name, summary, counted }) => ({
      name,
      ...(summary ?? { mean: null, interval: null, subjects: 0 }),
      recordings: counted.length,
    })),
    notes: tableNotes(table, scoring),
  }));
  return `${JSON.stringify({ version: VERSION, scoring, sets: names, recordings, summaries, failures }, null, 2)}\n`;
}

function addMeasures(text: string, earlier: readonly MeasureKey[] = []): MeasureKey[] {
  const keys = text.split(',').flatMap((word) => {
    if (word.trim() === 'all') return MEASURE_KEYS;
    const key = MEASURE_KEYS.find((known) => known.toLowerCase() === word.trim().toLowerCase());
    if (!key) throw new InvalidArgumentError(`Choose from: all, ${MEASURE_KEYS.join(', ')}.`);
    return key;
  });
  return [...new Set([...earlier, ...keys])];
}

function tolerance(text: string): number {
  const value = positiveNumber(text);
  if (value > WIDEST_TOLERANCE_MS) throw new InvalidArgumentError(`It must be ${WIDEST_TOLERANCE_MS} at most.`);
  return value;
}
