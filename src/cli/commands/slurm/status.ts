import { Command } from 'commander';
import { BatchFolder } from '../../../main/slurm/BatchFolder.ts';
import { examples } from '../../examples.ts';
import { summaryOption } from '../extract/summaryTable.ts';
import { reportStatus, type StatusOptions } from './reportStatus.ts';

export const command = new Command('status')
  .description('Report on each shard, and exit with 1 if one has failed')
  .argument('<results>', 'the folder that "slurm submit" got as --out')
  .option('--wait', 'stay until every shard has ended')
  .addOption(summaryOption())
  .option('--json', 'print the status as JSON')
  .addHelpText('after', examples('pinard slurm status results', 'pinard slurm status results --wait --summary all.csv'))
  .action((out: string, options: StatusOptions) => reportStatus(new BatchFolder(out), options));
