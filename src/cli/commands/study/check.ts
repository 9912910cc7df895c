import { Command } from 'commander';
import { checkStudy } from '../../../main/study/checkStudy.ts';
import { examples } from '../../examples.ts';
import { fail, printJson } from '../../output.ts';
import { ProgressBar } from '../../ProgressBar.ts';
import { withStudy } from './withStudy.ts';

export const command = new Command('check')
  .description('Verify the database, and every stored signal and model')
  .argument('<study>', "the study's folder")
  .option('--json', 'print the findings as JSON')
  .addHelpText('after', examples('pinard study check my-study'))
  .action((folder: string, { json }: { json?: true }) =>
    withStudy(folder, async (study) => {
      const bar = new ProgressBar('Checking');
      const { signalCount, problems } = await checkStudy(study, (share) => bar.update(share));
      bar.clear();
      const modelCount = study.models.list().length;
      for (const problem of problems) fail(problem);
      if (json) return printJson({ ok: problems.length === 0, signals: signalCount, models: modelCount, problems });
      if (problems.length > 0) return;
      console.log(`The database and all ${signalCount} signals are sound.`);
      if (modelCount > 0) console.log(modelCount === 1 ? 'So is its model.' : `So are its ${modelCount} models.`);
    }),
  );
