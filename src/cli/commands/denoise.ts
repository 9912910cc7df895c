import { Command } from 'commander';
import type { ReadOptions } from '../../core/formats/readOptions.ts';
import { openRecording } from '../../main/files/openRecording.ts';
import { WRITTEN_EXTENSIONS } from '../../main/files/writeRecording.ts';
import { findModel, openModelFolder } from '../../main/methods/findModel.ts';
import type { DeviceChoice } from '../../neural/engines/device.ts';
import { findDenoiser, methodsOfKind } from '../../neural/inference/allMethods.ts';
import { deviceOption } from '../deviceOption.ts';
import { examples } from '../examples.ts';
import { asWrongCall, MOST_AT_ONCE } from '../extractionOptions.ts';
import { printable, printJson, warn } from '../output.ts';
import { wholeNumber } from '../parsers.ts';
import { ProgressBar } from '../ProgressBar.ts';
import { readOptionsOf, withReadOptions } from '../readOptions.ts';
import { outputPath } from './convert.ts';

interface Options extends ReadOptions {
  readonly method: string;
  readonly model?: string;
  readonly device: DeviceChoice;
  readonly threads?: number;
  readonly json?: true;
}

const denoiserIds = methodsOfKind('denoiser').map(({ id }) => id);

const base = new Command('denoise')
  .description(
    'Run a denoiser on every channel of a recording, and write the result as "convert" does. A network draws the ' +
      'result, so check any finding against the measured signal.',
  )
  .argument('<recording>', 'a recording in any supported format')
  .argument('<out>', `the file to write; its ending (${WRITTEN_EXTENSIONS.join(', ')}) picks the format`, outputPath)
  .requiredOption('--method <id>', `the denoiser: ${denoiserIds.join(' or ')}`)
  .option('--model <folder>', 'a model that "pinard train" wrote (default: the shipped one)')
  .addOption(deviceOption())
  .option('--threads <count>', 'processor threads (default: one a core, up to 4)', wholeNumber(1, MOST_AT_ONCE))
  .option('--json', 'print the files, the model and the device as JSON');

export const command = withReadOptions(base)
  .addHelpText(
    'after',
    examples(
      'pinard denoise r01.edf r01-clean.edf --method discogan',
      'pinard denoise results/r01_fecg.hea r01-fecg.csv --method cnn-ensemble --model my-model',
    ),
  )
  .action(denoise);

async function denoise(path: string, out: string, options: Options): Promise<void> {
  const { id } = asWrongCall(() => findDenoiser(options.method));
  const folder = options.model;
  const model = await findModel(
    id,
    folder === undefined ? undefined : { id: (await openModelFolder(folder)).card.id, folder },
  );
  const { denoiseToFile } = await import('../../main/results/denoiseToFile.ts');
  const recording = await openRecording(path, readOptionsOf(options));
  recording.warnings.forEach(warn);
  const bar = new ProgressBar(`Denoising ${recording.name}`);
  const written = await denoiseToFile(recording, model, out, {
    device: options.device,
    threadCount: options.threads,
    onProgress: (share) => bar.update(share),
  }).finally(() => {
    bar.clear();
    recording.close();
  });
  written.warnings.forEach(warn);
  warn('A denoiser can make noise look like a heartbeat. Find beats in the original, as "extract --denoise" does.');
  if (options.json) printJson(written);
  else console.error(printable(`Wrote ${written.files.join(' and ')}, reconstructed by ${id} on ${written.device}`));
}
