import { Command } from 'commander';
import { BatchFolder } from '../../../main/slurm/BatchFolder.ts';
import { shardStatuses } from '../../../main/slurm/shardStatus.ts';
import { submitShards } from '../../../main/slurm/submitShards.ts';
import { examples } from '../../examples.ts';
import { reportSubmission } from './reportStatus.ts';
import { resourcesOf, type SubmitOptions, withResourceOptions } from './resourceOptions.ts';

export const command = withResourceOptions(new Command('resubmit'))
  .summary('Submit the failed shards again')
  .description('Submit the failed shards again. They skip what is finished, and keep the options that you leave out.')
  .argument('<results>', 'the folder that "slurm submit" got as --out')
  .addHelpText('after', examples('pinard slurm resubmit results', 'pinard slurm resubmit results --time 8:00:00'))
  .action(async (out: string, options: SubmitOptions) => {
    const folder = new BatchFolder(out);
    const batch = folder.readBatch();
    const shards = (await shardStatuses(folder, batch)).flatMap(({ shard, state }) =>
      state === 'failed' ? [shard] : [],
    );
    const resources = { ...batch.resources, ...resourcesOf(options) };
    const jobId = shards.length > 0 ? await submitShards(folder, { ...batch, resources }, shards) : null;
    await reportSubmission(folder, { jobId, shards }, options);
  });
