import { Command } from 'commander';
import { examples } from '../examples.ts';
import { command as cancelCommand } from './slurm/cancel.ts';
import { command as resubmitCommand } from './slurm/resubmit.ts';
import { command as statusCommand } from './slurm/status.ts';
import { command as submitCommand } from './slurm/submit.ts';
import { command as taskCommand } from './slurm/task.ts';

export const command = new Command('slurm')
  .description('Run "extract" as a Slurm job array. The nodes must see Pinard, the recordings and the results folder.')
  .addCommand(submitCommand)
  .addCommand(statusCommand)
  .addCommand(resubmitCommand)
  .addCommand(cancelCommand)
  .addCommand(taskCommand, { hidden: true })
  .addHelpText(
    'after',
    examples(
      'pinard slurm submit archive/ --out results --shards 40 --cpus 4 --time 2:00:00',
      'pinard slurm status results',
      'pinard slurm resubmit results --mem 8G',
    ),
  );
