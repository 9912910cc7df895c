import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { Command } from 'commander';
import { InputError } from '../../../core/InputError.ts';
import { type Backup, listBackups } from '../../../main/study/backups/listBackups.ts';
import { type Restoration, restoreBackup } from '../../../main/study/backups/restoreBackup.ts';
import { hasStudyFiles, isStudyFolder, studyFolderOf } from '../../../main/study/Study.ts';
import { examples } from '../../examples.ts';
import { printable, printJson, printTable, warn } from '../../output.ts';

export const command = new Command('restore')
  .summary('Bring a backup back')
  .description(
    'Bring a backup back. The database that it replaces is kept, so this can be undone. Close the app first.',
  )
  .argument('<study>', "the study's folder")
  .argument('[backup]', 'a name from --list, or the path of a copy of study.sqlite (default: the newest sound backup)')
  .option('--list', 'list the backups, and change nothing')
  .option('--json', 'print the list or the outcome as JSON')
  .addHelpText('after', examples('pinard study restore my-study --list', 'pinard study restore my-study'))
  .action((path: string, wanted: string | undefined, { list, json }: { list?: true; json?: true }) => {
    const folder = studyFolderOf(path);
    if (!existsSync(folder) || !(isStudyFolder(folder) || hasStudyFiles(folder))) {
      throw new InputError(`${path} is not a study. Check the path.`);
    }
    if (list) return (json ? printJson : printBackups)(listBackups(folder));
    const restoration = restoreBackup(folder, wanted);
    for (const fault of restoration.passedOver) warn(`${fault} An older backup was used.`);
    (json ? printJson : printRestoration)(restoration);
  });

function printBackups(backups: readonly Backup[]): void {
  if (backups.length === 0) return console.log('The study has no backup yet. Make one with "pinard study backup".');
  printTable(
    ['Backup', 'Kind', 'Made', 'MB'],
    backups.map(({ name, kind, madeAt, bytes }) => [name, kind, localTime(madeAt), (bytes / 1e6).toFixed(1)]),
  );
}

function printRestoration({ restored, replaced, recordings, edits, lastEditAt }: Restoration): void {
  const last = lastEditAt ? `, the last at ${localTime(lastEditAt)}` : '';
  console.log(`Restored ${printable(basename(restored))}. Recordings: ${recordings}. Edits: ${edits}${last}.`);
  if (replaced) console.log(`The database that it replaced is kept. To go back, restore ${basename(replaced)}.`);
}

/** Swedish dates are written as in ISO 8601. */
function localTime(iso: string): string {
  return new Date(iso).toLocaleString('sv');
}
