import { Command } from 'commander';
import type { ReadOptions } from '../../core/formats/readOptions.ts';
import { durationS } from '../../core/recording/recording.ts';
import { findReferences } from '../../main/files/findReferences.ts';
import { openRecording } from '../../main/files/openRecording.ts';
import { examples } from '../examples.ts';
import { printable, printJson, printTable, warn } from '../output.ts';
import { readOptionsOf, withReadOptions } from '../readOptions.ts';

export const command = withReadOptions(new Command('info'))
  .description('Show the rate, length and channels of a recording, and the beats that come with it.')
  .argument('<recording>', 'a recording in any supported format')
  .option('--json', 'print one JSON object')
  .addHelpText(
    'after',
    examples('pinard info a01.hea', 'pinard info r01.edf --json', 'pinard info ward3.csv --rate 1000'),
  )
  .action(showInfo);

async function showInfo(path: string, options: ReadOptions & { json?: boolean }): Promise<void> {
  const recording = await openRecording(path, readOptionsOf(options));
  const references = await findReferences(recording);
  recording.close();
  const { name, format, rate, length: samples } = recording;
  const seconds = durationS(recording);
  const channels = recording.channels.map(({ label, unit, role, rate, length }) => ({
    label,
    unit,
    role,
    rate,
    samples: length,
  }));
  const beatSets = references.sets.map(({ name, heart, beats }) => ({ name, heart, beats: beats.samples.length }));
  const warnings = [...recording.warnings, ...references.warnings];
  warnings.forEach(warn);
  if (options.json) return printJson({ name, format, rate, samples, seconds, channels, beatSets, warnings });

  console.log(printable(`${name} (${format}): ${samples} samples at ${rate} Hz, ${Number(seconds.toFixed(3))} s\n`));
  printTable(
    ['Channel', 'Label', 'Role', 'Unit', 'Rate (Hz)'],
    channels.map((channel, i) => [i + 1, channel.label, channel.role, channel.unit || 'unknown', channel.rate]),
  );
  if (beatSets.length === 0) return;
  console.log();
  printTable(
    ['Beat set', 'Heart', 'Beats'],
    beatSets.map((set) => [set.name, set.heart, set.beats]),
  );
}
