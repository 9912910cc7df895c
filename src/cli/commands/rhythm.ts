import { basename, dirname } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { formatDuration } from '../../core/display/formatDuration.ts';
import { DEFAULT_METHOD_ID } from '../../core/extraction/defaultMethod.ts';
import { textFile } from '../../core/formats/encodedFiles.ts';
import type { ReadOptions } from '../../core/formats/readOptions.ts';
import { InputError } from '../../core/InputError.ts';
import { beatCaption } from '../../core/rhythm/report/beatCaption.ts';
import { eventRows } from '../../core/rhythm/report/eventRows.ts';
import { measureGroups, NO_DIAGNOSIS } from '../../core/rhythm/report/measureRows.ts';
import { rhythmReportFile } from '../../core/rhythm/report/rhythmReport.ts';
import { openRecording } from '../../main/files/openRecording.ts';
import { writeFiles } from '../../main/files/writeFiles.ts';
import { beatFileSource } from '../../main/rhythm/beatFileSource.ts';
import { type Measured, measureSource } from '../../main/rhythm/measureSource.ts';
import { recordingSource } from '../../main/rhythm/recordingSource.ts';
import { rhythmJson } from '../../main/rhythm/rhythmJson.ts';
import type { RhythmSource } from '../../main/rhythm/rhythmSource.ts';
import { studySource } from '../../main/rhythm/studySource.ts';
import { namesStudy } from '../../main/study/Study.ts';
import { examples } from '../examples.ts';
import { chosenMethod } from '../extractionOptions.ts';
import { printable, printJson, printTable, warn } from '../output.ts';
import { wholeNumber } from '../parsers.ts';
import { ProgressBar } from '../ProgressBar.ts';
import { readOptionsOf, withReadOptions } from '../readOptions.ts';
import { withStudy } from './study/withStudy.ts';

interface Options extends ReadOptions {
  readonly beats?: string;
  readonly maternalBeats?: string;
  readonly method?: string;
  readonly beatSet?: string;
  readonly calipersOf?: string;
  readonly channel?: number;
  readonly report?: string;
  readonly cmPerMin: '1' | '3';
  readonly json?: true;
}

export const command = withReadOptions(
  new Command('rhythm')
    .description(`Measure heart rate, its variability and the average fetal beat.\n${NO_DIAGNOSIS}`)
    .argument('<input>', "a file of fetal beats, a recording, or a study's folder")
    .argument('[recording]', "the name of one of the study's recordings")
    .option('--beats <file>', "the recording's fetal beats (default: extract them)")
    .option('--maternal-beats <file>', "the mother's beats")
    .addOption(
      new Option('--method <id>', `the method that extracts (default: ${DEFAULT_METHOD_ID})`).conflicts('beats'),
    )
    .option('--beat-set <name>', 'in a study, the fetal beat set (default: the one that "study export" takes)')
    .option('--calipers-of <annotator>', "in a study, use this annotator's calipers (default: the set's owner's)")
    .option('--channel <number>', 'the channel to average (default: the clearest)', wholeNumber(1))
    .option('--report <file>', 'write a printable report, as one HTML file', htmlPath)
    .addOption(new Option('--cm-per-min <speed>', "the report's paper speed").choices(['1', '3']).default('1'))
    .option('--json', 'print one JSON object'),
)
  .addHelpText(
    'after',
    examples(
      'pinard rhythm a01.fqrs --json',
      'pinard rhythm r01.edf --report r01.html',
      'pinard rhythm r01.edf --beats results/r01.beats.csv',
      'pinard rhythm my-study r01 --beat-set tracker --report r01.html --cm-per-min 3',
    ),
  )
  .action(rhythm);

async function rhythm(input: string, recordingName: string | undefined, options: Options): Promise<void> {
  if (namesStudy(input)) {
    refuseFlags(options, ['beats', 'maternalBeats', 'method', 'rate', 'unit', 'variable'], 'a study');
    return withStudy(input, (study) => present(studySource(study, { ...options, recordingName }), options));
  }
  if (recordingName !== undefined) {
    throw new InvalidArgumentError(`${input} is not a study, so it takes no second name. Give beats with --beats.`);
  }
  refuseFlags(options, ['beatSet', 'calipersOf'], `${input}, which is not a study`);
  const alone = options.beats ? { notBeats: null } : await beatFileSource(input, options);
  if ('notBeats' in alone) return ofRecording(input, alone.notBeats, options);
  refuseFlags(options, ['method', 'channel', 'unit', 'variable'], 'a beat file');
  return present(alone, options);
}

async function ofRecording(path: string, notBeats: string | null, options: Options): Promise<void> {
  const { method } = chosenMethod({ method: options.method ?? DEFAULT_METHOD_ID });
  const explain = (error: unknown): never => {
    if (notBeats === null || !(error instanceof InputError)) throw error;
    throw new InputError(`${path} cannot be measured.\nAs beats: ${notBeats}\nAs a recording: ${error.message}`);
  };
  const recording = await openRecording(path, readOptionsOf(options)).catch(explain);
  const bar = new ProgressBar('Extracting');
  try {
    const source = await recordingSource(recording, { ...options, method, onProgress: (share) => bar.update(share) })
      .catch(explain)
      .finally(() => bar.clear());
    await present(source, options);
  } finally {
    recording.close();
  }
}

async function present(source: RhythmSource, { channel, report, cmPerMin, json }: Options): Promise<void> {
  source.warnings.forEach(warn);
  const measured = await measureSource(source, channel);
  if (report) {
    const html = rhythmReportFile({ ...measured, cmPerMin: cmPerMin === '3' ? 3 : 1 });
    await writeFiles(dirname(report), [textFile(basename(report), html)]);
    console.error(`Wrote ${printable(report)}`);
  }
  if (json) printJson(rhythmJson(measured));
  else printMeasures(measured);
}

function printMeasures({ name, fetalSource, rhythm, beat, calipers, moved }: Measured): void {
  console.log(printable(`${name}, ${formatDuration(rhythm.durationS)}. Fetal beats: ${fetalSource}.`));
  for (const { title, part, rows } of measureGroups(rhythm, beat, calipers)) {
    console.log(`\n${title}`);
    if (part === 'averageBeat' && 'lack' in beat) console.log(`  ${beat.lack}`);
    else for (const { label, text } of rows) console.log(`  ${label.padEnd(22)}${text}`);
    if (part === 'averageBeat' && !('lack' in beat)) console.log(`  ${printable(beatCaption(beat, moved))}`);
  }
  const events = eventRows(rhythm).map(({ startS, label, detail }) => [formatDuration(startS), label, detail]);
  if (events.length > 0) {
    console.log();
    printTable(['Time', 'Event', 'Detail'], events);
  }
  console.log(`\n${NO_DIAGNOSIS}`);
}

/** A flag that would be ignored is a wrong call. */
function refuseFlags(options: Options, keys: readonly (keyof Options)[], input: string): void {
  const given = command.options.find((option) =>
    keys.some((key) => key === option.attributeName() && options[key] !== undefined),
  );
  if (given) throw new InvalidArgumentError(`${given.long} does not apply to ${input}.`);
}

/** This also keeps a slip of the hand from writing over a recording, its beats or a study. */
function htmlPath(path: string): string {
  if (/\.html?$/i.test(path)) return path;
  throw new InvalidArgumentError('The report is an HTML file, so its name must end in .html. Print that for a PDF.');
}
