import { Command } from 'commander';
import { findResults } from '../../../main/results/findResults.ts';
import type { Study } from '../../../main/study/Study.ts';
import { examples } from '../../examples.ts';
import { printJson, printTable, warn } from '../../output.ts';
import { runBatch } from '../../runBatch.ts';
import { withStudy } from './withStudy.ts';

interface Options {
  readonly withRecordings?: true;
  readonly json?: true;
}

export const command = new Command('import-results')
  .summary('Take in what "extract" wrote')
  .description(
    'Take in what "pinard extract" wrote, without running anything again. Each result goes to the recording that has ' +
      'the same samples, whatever its name.',
  )
  .argument('<study>', "the study's folder")
  .argument('<results...>', 'folders of results, or their NAME.json files')
  .option('--with-recordings', 'also import each recording that the study lacks, and create the study if need be')
  .option('--json', 'print the summary as JSON')
  .addHelpText(
    'after',
    examples(
      'pinard study import-results my-study results/',
      'pinard study import-results new results/ --with-recordings',
    ),
  )
  .action((folder: string, given: string[], options: Options) => {
    const paths = findResults(given);
    return withStudy(folder, (study) => importAll(study, paths, options), { create: options.withRecordings });
  });

async function importAll(study: Study, paths: readonly string[], options: Options): Promise<void> {
  const { importResult } = await import('../../../main/results/importResult.ts');
  const report = await runBatch({
    activity: 'Importing',
    items: paths,
    labelOf: (path) => path,
    lanes: [
      async (path) => {
        const { notes, ...result } = await importResult(study, path, options.withRecordings);
        return { result: { input: path, ...result }, warnings: notes };
      },
    ],
  });
  if (options.json) printJson(report);
  else if (report.results.length > 0) {
    printTable(
      ['Recording', 'Beat set', 'Fetal beats', 'State', 'From'],
      report.results.map(({ recording, beatSet, fetalBeats, isNew, input }) => [
        recording,
        beatSet,
        fetalBeats,
        isNew ? 'imported' : 'already there',
        input,
      ]),
    );
  }
  const bare = report.results.filter(({ isNew, hasWaveform }) => isNew && !hasWaveform).length;
  if (bare > 0) warn(`${bare} came without the fetal ECG, which Review shows. For that, extract with --waveform.`);
}
