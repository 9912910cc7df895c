import { Command } from 'commander';
import { hasResult } from '../../../main/study/extractRecording.ts';
import { withoutDefaultModels } from '../../../main/study/withoutDefaultModels.ts';
import { examples } from '../../examples.ts';
import { chosenMethod, type ExtractionOptions, withExtractionOptions } from '../../extractionOptions.ts';
import { withModel } from '../../networkOptions.ts';
import { printJson } from '../../output.ts';
import { type LabelledJob, runJobs } from '../../runJobs.ts';
import { withStudy } from './withStudy.ts';

export const command = withExtractionOptions(new Command('extract'))
  .description('Run a method on each recording that lacks its result')
  .argument('<study>', "the study's folder")
  .option('--json', 'print the summary as JSON')
  .addHelpText(
    'after',
    examples('pinard study extract my-study', 'pinard study extract my-study --method tracker --jobs 4'),
  )
  .action(async (folder: string, options: ExtractionOptions & { json?: true }) => {
    const choice = await withModel(chosenMethod(options), options);
    return withStudy(folder, async (study) => {
      const chosen = await withoutDefaultModels(study, choice);
      const recordings = study.recordings.list();
      const jobs: LabelledJob[] = [];
      for (const { id, name } of recordings) {
        const input = { recordingId: id, ...chosen };
        if (!(await hasResult(study, input))) jobs.push({ kind: 'extract', input, label: name });
      }
      const { results, failures } = await runJobs<boolean>(jobs, { ...options, studyFolder: study.folder });
      const extracted = results.filter((hasRun) => hasRun).length;
      const skipped = recordings.length - extracted - failures.length;
      if (options.json) printJson({ extracted, skipped, failures });
      else console.log(`${chosen.method}: ${extracted} extracted, ${skipped} already done, ${failures.length} failed.`);
    });
  });
