import { accessSync, constants, mkdirSync } from 'node:fs';
import { Command, InvalidArgumentError } from 'commander';
import { requireRecordings } from '../../main/jobs/requireRecordings.ts';
import { placeResults } from '../../main/results/placeResults.ts';
import { inShard, type Shard } from '../../main/results/shard.ts';
import { examples } from '../examples.ts';
import { printJson, warn } from '../output.ts';
import { type ArchiveOptions, requestOf, withArchiveOptions } from './extract/archiveOptions.ts';
import { extractPlaces } from './extract/extractPlaces.ts';
import { printSummary, summaryOption, writeSummary } from './extract/summaryTable.ts';

interface Options extends ArchiveOptions {
  readonly shard?: Shard;
  readonly force?: true;
  readonly summary?: string;
  readonly json?: true;
}

export const command = withArchiveOptions(new Command('extract'))
  .description(
    'Find the fetal and maternal beats of each recording NAME, and write NAME.beats.csv, NAME.maternal.csv and ' +
      'NAME.json. A recording whose result is there, from the same samples and settings, is skipped.',
  )
  .option('--shard <i/n>', 'do only part i of n, such as 2/4, to share the work between machines', parseShard)
  .option('--force', 'extract the finished recordings again too')
  .addOption(summaryOption())
  .option('--json', 'print the summary as JSON')
  .addHelpText(
    'after',
    examples(
      'pinard extract r01.edf --out results',
      'pinard extract ward3.csv --rate 1000 --channels 1,3 --waveform --out results',
      'pinard extract r01.edf --method complex-unet --denoise cnn-ensemble --out results',
      'pinard extract archive/ --out results --jobs 4 --shard 1/2 --summary part1.csv',
    ),
  )
  .action(extract);

async function extract(paths: string[], options: Options): Promise<void> {
  const { out, force, shard = { number: 1, count: 1 } } = options;
  const request = { ...(await requestOf(options)), force };
  // Places are given out before the split, so that no two shards write to the same one.
  const places = inShard(placeResults(requireRecordings(paths), out), shard);
  if (places.length === 0) warn(`Shard ${shard.number} has nothing to do: there are fewer recordings than shards.`);
  mkdirSync(out, { recursive: true });
  // Otherwise each recording would fail, and only after its work.
  accessSync(out, constants.W_OK);
  const report = await extractPlaces(places, request, options);
  if (options.json) printJson(report);
  else printSummary(report, process.uptime());
  if (options.summary !== undefined) await writeSummary(report, options.summary);
}

function parseShard(text: string): Shard {
  const [number, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (number < 1 || number > count) throw new InvalidArgumentError('Write it as i/n with i from 1 to n, such as 2/4.');
  return { number, count };
}
