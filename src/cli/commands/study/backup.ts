import { Command } from 'commander';
import { backUp } from '../../../main/study/backups/backUp.ts';
import { examples } from '../../examples.ts';
import { printable, printJson } from '../../output.ts';
import { withStudy } from './withStudy.ts';

export const command = new Command('backup')
  .summary('Back up the database now')
  .description(
    'Back up the beat sets, edits and labels now. Unlike a daily backup, this one stays until you delete it.',
  )
  .argument('<study>', "the study's folder")
  .option('--json', "print the backup's path as JSON")
  .addHelpText('after', examples('pinard study backup my-study'))
  .action((folder: string, { json }: { json?: true }) =>
    withStudy(folder, (study) => {
      const path = backUp(study.folder, 'manual');
      if (json) printJson({ path });
      else console.log(printable(path));
    }),
  );
