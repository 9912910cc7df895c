import { Command } from 'commander';
import type { ReadOptions } from '../../../core/formats/readOptions.ts';
import { requireRecordings } from '../../../main/jobs/requireRecordings.ts';
import { importRecording } from '../../../main/study/importRecording.ts';
import type { Study } from '../../../main/study/Study.ts';
import { examples } from '../../examples.ts';
import { printJson, printTable } from '../../output.ts';
import { readOptionsOf, withReadOptions } from '../../readOptions.ts';
import { runBatch } from '../../runBatch.ts';
import { withStudy } from './withStudy.ts';

interface Options extends ReadOptions {
  readonly json?: true;
}

export const command = withReadOptions(new Command('import'))
  .summary('Copy recordings into a study')
  .description('Copy recordings into a study. Beat files that lie beside a recording come along as reference sets.')
  .argument('<study>', "the study's folder, created if need be")
  .argument('<recordings...>', 'recordings, or folders of them')
  .option('--json', 'print the summary as JSON')
  .addHelpText(
    'after',
    examples('pinard study import my-study r01.edf a01.hea', 'pinard study import my-study ward3/ --rate 1000'),
  )
  .action((folder: string, given: string[], options: Options) => {
    const paths = requireRecordings(given);
    return withStudy(folder, (study) => importAll(study, paths, options), { create: true });
  });

async function importAll(study: Study, paths: readonly string[], options: Options): Promise<void> {
  const report = await runBatch({
    activity: 'Importing',
    items: paths,
    labelOf: (path) => path,
    lanes: [
      async (path, onProgress) => {
        const { recordingId, name, isNew, notes } = await importRecording(
          study,
          { path, readOptions: readOptionsOf(options) },
          onProgress,
        );
        const references = study.beatSets
          .list(recordingId)
          .flatMap((set) => (set.origin === 'reference' ? [set.name] : []));
        return { result: { name, input: path, isNew, references }, warnings: notes };
      },
    ],
  });
  if (options.json) printJson(report);
  else if (report.results.length > 0) {
    printTable(
      ['Recording', 'State', 'References'],
      report.results.map(({ name, isNew, references }) => [
        name,
        isNew ? 'imported' : 'already there',
        references.join(', ') || 'none',
      ]),
    );
  }
}
