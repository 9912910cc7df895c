import { Command, Option } from 'commander';
import { InputError } from '../../../core/InputError.ts';
import { chooseBeatSets } from '../../../main/dataset/chooseBeatSets.ts';
import { exportRecord } from '../../../main/dataset/exportRecord.ts';
import { planDataset } from '../../../main/dataset/planDataset.ts';
import { removeAbandoned } from '../../../main/results/partialPaths.ts';
import type { Study } from '../../../main/study/Study.ts';
import { examples } from '../../examples.ts';
import { printJson, printTable } from '../../output.ts';
import { runBatch } from '../../runBatch.ts';
import { withStudy } from './withStudy.ts';

interface Options {
  readonly out: string;
  readonly beatSet?: string;
  readonly json?: true;
}

const NO_BEATS = 'It has no fetal beat set, so only its signal was exported. Run "pinard study extract" first.';

export const command = new Command('export')
  .summary('Write the recordings and their beats as a dataset')
  .description('Write each recording with its fetal and maternal beats and their flags. No record is ever overwritten.')
  .argument('<study>', "the study's folder")
  .requiredOption('--out <folder>', 'where the dataset goes')
  .addOption(new Option('--format <format>', "the dataset's format").choices(['wfdb']).default('wfdb'))
  .option(
    '--beat-set <name>',
    "the fetal beat set (default: the most reviewed annotator's, else the default method's, else a reference)",
  )
  .option('--json', 'print the summary as JSON')
  .addHelpText(
    'after',
    examples(
      'pinard study export my-study --out dataset',
      'pinard study export my-study --out dataset --beat-set tracker',
    ),
  )
  .action((folder: string, options: Options) => withStudy(folder, (study) => exportAll(study, options)));

async function exportAll(study: Study, { out, beatSet, json }: Options): Promise<void> {
  const items = planDataset(study);
  if (items.length === 0)
    throw new InputError(`${study.folder} has no recording to export. Add some with "pinard study import".`);
  removeAbandoned(out);
  const report = await runBatch({
    activity: 'Exporting',
    items,
    labelOf: ({ name }) => name,
    lanes: [
      async ({ recordingId, name, record }, onProgress) => {
        const { fetal, maternal } = chooseBeatSets(study, recordingId, beatSet);
        const request = { recordingId, record, folder: out, fetalSetId: fetal?.id, maternalSetId: maternal?.id };
        const { warnings } = await exportRecord(study, request, onProgress);
        return {
          result: { name, record, fetalSet: fetal?.name ?? null, maternalSet: maternal?.name ?? null },
          warnings: fetal ? warnings : [...warnings, NO_BEATS],
        };
      },
    ],
  });
  if (json) printJson(report);
  else if (report.results.length > 0) {
    printTable(
      ['Record', 'Fetal beats (.fqrs)', 'Maternal beats (.mqrs)'],
      report.results.map(({ record, fetalSet, maternalSet }) => [record, fetalSet ?? 'none', maternalSet ?? 'none']),
    );
  }
}
