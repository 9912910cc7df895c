/** What `extract` and `slurm submit` have in common. */
import { type Command, InvalidArgumentError } from 'commander';
import type { ReadOptions } from '../../../core/formats/readOptions.ts';
import { planMethod } from '../../../main/methods/planMethod.ts';
import type { ExtractionRequest } from '../../../main/results/extractToFiles.ts';
import { chosenMethod, type ExtractionOptions, withExtractionOptions } from '../../extractionOptions.ts';
import { withModel } from '../../networkOptions.ts';
import { readOptionsOf, withReadOptions } from '../../readOptions.ts';

export interface ArchiveOptions extends ExtractionOptions, ReadOptions {
  readonly out: string;
  readonly channels?: number[];
  readonly waveform?: true;
}

export function withArchiveOptions(command: Command): Command {
  command
    .argument('<recordings...>', 'recordings, or folders of them')
    .requiredOption('--out <folder>', 'where the results go')
    .option(
      '--channels <numbers>',
      'the channels to use, counted from 1, such as 1,3 (default: the abdominal ones)',
      parseChannels,
    )
    .option('--waveform', 'also write the fetal ECG, as the WFDB record NAME_fecg; --denoise implies it');
  return withReadOptions(withExtractionOptions(command));
}

export async function requestOf(options: ArchiveOptions): Promise<ExtractionRequest> {
  const choice = await withModel(chosenMethod(options), options);
  // A missing model is one error, not one for each recording.
  await planMethod(choice);
  // A denoiser changes nothing but the waveform.
  const waveform = options.waveform ?? options.denoise !== undefined;
  return { ...choice, readOptions: readOptionsOf(options), channels: options.channels, waveform };
}

function parseChannels(text: string): number[] {
  if (!/^[1-9]\d*(, ?[1-9]\d*)*$/.test(text.trim())) {
    throw new InvalidArgumentError('Give channel numbers, counted from 1, with commas between them, such as 1,3.');
  }
  return [...new Set(text.split(',').map(Number))];
}
