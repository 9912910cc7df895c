import { mkdirSync } from 'node:fs';
import { Command, InvalidArgumentError } from 'commander';
import type { ReadOptions } from '../../core/formats/readOptions.ts';
import { requireRecordings } from '../../main/jobs/requireRecordings.ts';
import { planMethod } from '../../main/methods/planMethod.ts';
import type { ExtractedFiles } from '../../main/results/extractToFiles.ts';
import { removeAbandoned } from '../../main/results/partialPaths.ts';
import { placeResults } from '../../main/results/placeResults.ts';
import { examples } from '../examples.ts';
import { chosenMethod, type ExtractionOptions, withExtractionOptions } from '../extractionOptions.ts';
import { withModel } from '../networkOptions.ts';
import { printJson, printTable, warn } from '../output.ts';
import { readOptionsOf, withReadOptions } from '../readOptions.ts';
import { type LabelledJob, runJobs } from '../runJobs.ts';

interface Shard {
  readonly number: number;
  readonly count: number;
}

interface Options extends ExtractionOptions, ReadOptions {
  readonly out: string;
  readonly channels?: number[];
  readonly waveform?: true;
  readonly shard?: Shard;
  readonly json?: true;
}

const base = new Command('extract')
  .description(
    'Find the fetal and maternal beats of each recording NAME, and write NAME.beats.csv, NAME.maternal.csv and NAME.json.',
  )
  .argument('<recordings...>', 'recordings, or folders of them')
  .requiredOption('--out <folder>', 'where the results go')
  .option(
    '--channels <numbers>',
    'the channels to use, counted from 1, such as 1,3 (default: the abdominal ones)',
    parseChannels,
  )
  .option('--waveform', 'also write the fetal ECG, as the WFDB record NAME_fecg; --denoise implies it')
  .option('--shard <i/n>', 'do only part i of n, such as 2/4, to share the work between machines', parseShard)
  .option('--json', 'print the summary as JSON');

export const command = withReadOptions(withExtractionOptions(base))
  .addHelpText(
    'after',
    examples(
      'pinard extract r01.edf --out results',
      'pinard extract ward3.csv --rate 1000 --channels 1,3 --waveform --out results',
      'pinard extract r01.edf --method complex-unet --denoise cnn-ensemble --out results',
      'pinard extract archive/ --out results --jobs 4 --shard 1/2',
    ),
  )
  .action(extract);

async function extract(paths: string[], options: Options): Promise<void> {
  const { out, channels, shard = { number: 1, count: 1 } } = options;
  // A denoiser changes nothing but the waveform.
  const waveform = options.waveform ?? options.denoise !== undefined;
  const choice = await withModel(chosenMethod(options), options);
  // A missing model is one error, not one for each recording.
  await planMethod(choice);
  const shared = { ...choice, readOptions: readOptionsOf(options), channels, waveform };
  // Places are given out before the split, so that no two shards write to the same one.
  const places = placeResults(requireRecordings(paths), out).filter((_, i) => i % shard.count === shard.number - 1);
  if (places.length === 0) warn(`Shard ${shard.number} has nothing to do: there are fewer recordings than shards.`);
  mkdirSync(out, { recursive: true });
  const clearUp = (): void => new Set(places.map(({ folder }) => folder)).forEach(removeAbandoned);
  clearUp();
  const jobs = places.map((place): LabelledJob => ({
    kind: 'extract-file',
    input: { ...place, ...shared },
    label: place.path,
  }));
  const report = await runJobs<ExtractedFiles>(jobs, options);
  if (report.failures.length > 0) clearUp();

  if (options.json) printJson(report);
  else if (report.results.length > 0) {
    printTable(
      ['Recording', 'Fetal beats', 'Fetal bpm', 'Maternal bpm', 'Results'],
      report.results.map(({ name, fetalBeats, fetalHeartRate, maternalHeartRate, output }) => [
        name,
        fetalBeats,
        fetalHeartRate?.toFixed(1) ?? null,
        maternalHeartRate?.toFixed(1) ?? null,
        `${output}.*`,
      ]),
    );
  }
}

function parseChannels(text: string): number[] {
  if (!/^[1-9]\d*(, ?[1-9]\d*)*$/.test(text.trim())) {
    throw new InvalidArgumentError('Give channel numbers, counted from 1, with commas between them, such as 1,3.');
  }
  return [...new Set(text.split(',').map(Number))];
}

function parseShard(text: string): Shard {
  const [number, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (number < 1 || number > count) throw new InvalidArgumentError('Write it as i/n with i from 1 to n, such as 2/4.');
  return { number, count };
}
