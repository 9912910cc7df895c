import { type Command, InvalidArgumentError } from 'commander';
import type { Resources } from '../../../main/slurm/BatchFolder.ts';
import { MOST_AT_ONCE } from '../../extractionOptions.ts';
import { wholeNumber } from '../../parsers.ts';

export interface SubmitOptions extends Resources {
  readonly wait?: true;
  readonly json?: true;
}

/** Adds the flags of the commands that call sbatch. */
export function withResourceOptions(command: Command): Command {
  return command
    .option('--partition <name>', "Slurm's partition")
    .option('--account <name>', 'the account to charge')
    .option('--time <limit>', 'the time limit of a shard, such as 2:00:00')
    .option('--mem <size>', 'the memory of a shard, such as 4G')
    .option('--cpus <count>', 'the cores of a shard (at first, 1)', wholeNumber(1, MOST_AT_ONCE))
    .option('--gpus <count>', 'the GPUs of a shard', wholeNumber(0, MOST_AT_ONCE))
    .option('--at-once <count>', 'how many shards may run at a time', wholeNumber(1))
    .option('--sbatch <option>', 'any other option, as in --sbatch=--qos=long; may be repeated', addSbatchOption)
    .option('--wait', 'stay until every shard has ended, then report as "slurm status" does')
    .option('--json', 'print the job, or with --wait the status, as JSON');
}

/** Those that were given, and no others, so that they can overlay earlier ones. */
export function resourcesOf({ partition, account, time, mem, cpus, gpus, atOnce, sbatch }: Resources): Resources {
  const all = Object.entries({ partition, account, time, mem, cpus, gpus, atOnce, sbatch });
  return Object.fromEntries(all.filter(([, value]) => value !== undefined));
}

function addSbatchOption(text: string, earlier: readonly string[] = []): string[] {
  // sbatch would take a bare word for the script.
  if (!/^--[a-z][a-z-]*(=|$)/.test(text)) throw new InvalidArgumentError('Write it as --name or --name=value.');
  return [...earlier, text];
}
