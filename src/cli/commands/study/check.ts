import { Command } from 'commander';
import { checkStudy } from '../../../main/study/checkStudy.ts';
import { DamagedDatabase } from '../../../main/study/databaseFile.ts';
import { examples } from '../../examples.ts';
import { fail, printJson } from '../../output.ts';
import { ProgressBar } from '../../ProgressBar.ts';
import { withStudy } from './withStudy.ts';

export const command = new Command('check')
  .description('Verify the database, and every stored signal and model')
  .argument('<study>', "the study's folder")
  .option('--json', 'print the findings as JSON')
  .addHelpText('after', examples('pinard study check my-study'))
  .action(async (folder: string, { json }: { json?: true }) => {
    const { signals, models, problems } = await examine(folder);
    for (const problem of problems) fail(problem);
    if (json) return printJson({ ok: problems.length === 0, signals, models, problems });
    if (problems.length > 0) return;
    console.log(`The database and all ${signals} signals are sound.`);
    if (models > 0) console.log(models === 1 ? 'So is its model.' : `So are its ${models} models.`);
  });

async function examine(folder: string): Promise<{ signals: number; models: number; problems: string[] }> {
  const findings = { signals: 0, models: 0, problems: [] as string[] };
  const bar = new ProgressBar('Checking');
  try {
    await withStudy(folder, async (study) => {
      const { signalCount, problems } = await checkStudy(study, (share) => bar.update(share));
      bar.clear();
      findings.signals = signalCount;
      findings.problems.push(...problems);
      findings.models = study.models.list().length;
    });
  } catch (error) {
    if (!(error instanceof DamagedDatabase)) throw error;
    if (findings.problems.length === 0) findings.problems.push(error.message);
  }
  return findings;
}
