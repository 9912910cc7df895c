import { extname } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import type { ReadOptions } from '../../core/formats/readOptions.ts';
import { openRecording } from '../../main/files/openRecording.ts';
import { writeRecording, WRITTEN_EXTENSIONS } from '../../main/files/writeRecording.ts';
import { examples } from '../examples.ts';
import { printable, warn } from '../output.ts';
import { ProgressBar } from '../ProgressBar.ts';
import { readOptionsOf, withReadOptions } from '../readOptions.ts';

export const command = withReadOptions(new Command('convert'))
  .description(
    "Write a recording's signals as WFDB, EDF+ or CSV. A CSV file has time_s, then each channel, voltages in µV.",
  )
  .argument('<recording>', 'a recording in any supported format')
  .argument('<out>', `the file to write; its ending (${WRITTEN_EXTENSIONS.join(', ')}) picks the format`, outputPath)
  .addHelpText(
    'after',
    examples(
      'pinard convert r01.edf r01.hea',
      'pinard convert a01 a01.csv',
      'pinard convert ward3.mat ward3.edf --rate 500 --unit mV',
    ),
  )
  .action(convert);

/** The output of a command that writes a recording. */
export function outputPath(path: string): string {
  if (WRITTEN_EXTENSIONS.includes(extname(path).toLowerCase())) return path;
  throw new InvalidArgumentError(`It must end in one of ${WRITTEN_EXTENSIONS.join(', ')}.`);
}

async function convert(path: string, out: string, options: ReadOptions): Promise<void> {
  const recording = await openRecording(path, readOptionsOf(options));
  recording.warnings.forEach(warn);
  const bar = new ProgressBar(`Converting ${recording.name}`);
  const written = await writeRecording(recording, out, { onProgress: (share) => bar.update(share) }).finally(() => {
    bar.clear();
    recording.close();
  });
  written.warnings.forEach(warn);
  console.error(printable(`Wrote ${written.files.join(' and ')}`));
}
