import { readFileSync, statSync } from 'node:fs';
import { Command } from 'commander';
import { InputError } from '../../../core/InputError.ts';
import type { MergeReport } from '../../../main/api/teamModel.ts';
import { describeFailure } from '../../../main/describeFailure.ts';
import type { Study } from '../../../main/study/Study.ts';
import { mergeSets } from '../../../main/team/mergeSets.ts';
import { LARGEST_SETS_BYTES, oversizedFile, SETS_FILE_EXTENSION } from '../../../main/team/setsFile.ts';
import { examples } from '../../examples.ts';
import { fail, printJson, printTable, warn } from '../../output.ts';
import { withStudy } from './withStudy.ts';

export const command = new Command('merge')
  .description("Take in annotators' files from other machines. Merging twice changes nothing, and no work is lost")
  .argument('<study>', "the study's folder")
  .argument('<files...>', 'files that "pinard study pack" or the Team screen saved')
  .option('--json', 'print the outcomes as JSON')
  .addHelpText('after', examples(`pinard study merge my-study a${SETS_FILE_EXTENSION} b${SETS_FILE_EXTENSION}`))
  .action((folder: string, files: string[], { json }: { json?: true }) =>
    withStudy(folder, (study) => {
      const reports = files.flatMap((file) => {
        try {
          return [{ file, ...mergeFile(study, file) }];
        } catch (error) {
          fail(describeFailure(error));
          return [];
        }
      });
      if (json) return printJson(reports);
      const rows = reports.flatMap(({ annotator, recordings }) =>
        recordings.map(({ name, outcome }) => [name, annotator, outcome]),
      );
      if (rows.length > 0) printTable(['Recording', 'Annotator', 'Outcome'], rows);
    }),
  );

function mergeFile(study: Study, file: string): MergeReport {
  const stats = statSync(file);
  if (!stats.isFile()) throw new InputError(`${file} is not a file. Name the ${SETS_FILE_EXTENSION} files themselves.`);
  if (stats.size > LARGEST_SETS_BYTES) throw oversizedFile(file);
  const report = mergeSets(study, readFileSync(file), file);
  for (const { name, outcome, message } of report.recordings) {
    if (outcome === 'unmatched') fail(`${name} in ${file}: ${message}`);
    if (outcome === 'conflict' || outcome === 'older') warn(`${name} in ${file}: ${message}`);
  }
  return report;
}
