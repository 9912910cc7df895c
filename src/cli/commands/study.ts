import { Command } from 'commander';
import { examples } from '../examples.ts';
import { command as agreementCommand } from './study/agreement.ts';
import { command as assignCommand } from './study/assign.ts';
import { command as backupCommand } from './study/backup.ts';
import { command as checkCommand } from './study/check.ts';
import { command as decisionsCommand } from './study/decisions.ts';
import { command as exportCommand } from './study/export.ts';
import { command as extractCommand } from './study/extract.ts';
import { command as importCommand } from './study/import.ts';
import { command as importResultsCommand } from './study/importResults.ts';
import { command as listCommand } from './study/list.ts';
import { command as mergeCommand } from './study/merge.ts';
import { command as modelsCommand } from './study/models.ts';
import { command as packCommand } from './study/pack.ts';
import { command as restoreCommand } from './study/restore.ts';

export const command = new Command('study')
  .description('Work on a study: a folder of recordings, beat sets and edits. The app may have it open meanwhile.')
  .addCommand(importCommand)
  .addCommand(extractCommand)
  .addCommand(importResultsCommand)
  .addCommand(listCommand)
  .addCommand(exportCommand)
  .addCommand(checkCommand)
  .addCommand(backupCommand)
  .addCommand(restoreCommand)
  .addCommand(assignCommand)
  .addCommand(packCommand)
  .addCommand(mergeCommand)
  .addCommand(agreementCommand)
  .addCommand(decisionsCommand)
  .addCommand(modelsCommand)
  .addHelpText(
    'after',
    examples(
      'pinard study import my-study recordings/',
      'pinard study extract my-study',
      'pinard study export my-study --out dataset',
    ),
  );
