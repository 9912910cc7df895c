import { Command } from 'commander';
import { BatchFolder } from '../../../main/slurm/BatchFolder.ts';
import { isActive, shardStatuses } from '../../../main/slurm/shardStatus.ts';
import { scancel } from '../../../main/slurm/slurmCommands.ts';
import { examples } from '../../examples.ts';
import { callOn } from './reportStatus.ts';

export const command = new Command('cancel')
  .description('Stop the shards that wait or run; finished results stay')
  .argument('<results>', 'the folder that "slurm submit" got as --out')
  .addHelpText('after', examples('pinard slurm cancel results'))
  .action(async (out: string) => {
    const folder = new BatchFolder(out);
    const batch = folder.readBatch();
    const { length } = (await shardStatuses(folder, batch)).filter(isActive);
    if (length === 0) return console.log('No shard waits or runs.');
    await scancel(batch.jobName);
    console.log(`Cancelled ${length} of ${batch.shardCount} shards. To go on: ${callOn('resubmit', folder)}`);
  });
