import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../../core/InputError.ts';
import { isFile } from '../files/FileSet.ts';
import { writeAside } from '../files/writeAside.ts';
import type { LaneWishes } from '../jobs/planLanes.ts';
import type { ExtractedFiles, ExtractionRequest } from '../results/extractToFiles.ts';
import type { ResultPlace } from '../results/placeResults.ts';

/** What each shard asks of Slurm. What is left out is the cluster's default. */
export interface Resources {
  readonly partition?: string;
  readonly account?: string;
  readonly time?: string;
  readonly mem?: string;
  readonly cpus?: number;
  readonly gpus?: number;
  readonly atOnce?: number;
  /** Further arguments for sbatch. */
  readonly sbatch?: readonly string[];
}

export interface SlurmBatch {
  /** Unique, so that the queue can be asked for this batch alone. */
  readonly jobName: string;
  readonly shardCount: number;
  readonly request: ExtractionRequest;
  readonly lanes: LaneWishes;
  readonly resources: Resources;
  /** Oldest first. */
  readonly submissions: readonly { readonly jobId: string; readonly shards: readonly number[] }[];
  /** Fixed at submission, so that an archive that grows meanwhile shifts no shard. Paths are absolute. */
  readonly places: readonly ResultPlace[];
}

/** What a task tells of itself. Only one that has reached its end has a report. */
export interface TaskRecord {
  readonly finished: number;
  readonly report?: {
    readonly results: ExtractedFiles[];
    readonly failures: { readonly input: string; readonly error: string }[];
  };
}

const BATCH_FILE = 'batch.json';
const SCRIPT_FILE = 'task.sh';

/** `OUT/pinard-slurm`: a batch, its script, and each task's log and record. The login node and the tasks share it. */
export class BatchFolder {
  readonly outFolder: string;
  readonly path: string;
  readonly scriptPath: string;

  constructor(outFolder: string) {
    this.outFolder = resolve(outFolder);
    this.path = join(this.outFolder, 'pinard-slurm');
    this.scriptPath = join(this.path, SCRIPT_FILE);
  }

  get hasBatch(): boolean {
    return isFile(join(this.path, BATCH_FILE));
  }

  readBatch(): SlurmBatch {
    if (!this.hasBatch) {
      throw new InputError(`${this.outFolder} has no Slurm batch. Name the folder that "slurm submit" got as --out.`);
    }
    const batch = this.#read<SlurmBatch>(BATCH_FILE);
    if (batch?.jobName && batch.places && batch.submissions) return batch;
    throw new InputError(
      `${join(this.path, BATCH_FILE)} is damaged. Delete it and submit again: finished recordings are skipped.`,
    );
  }

  writeBatch(batch: SlurmBatch): Promise<void> {
    return this.#write(BATCH_FILE, JSON.stringify(batch, null, 2));
  }

  writeScript(script: string): Promise<void> {
    return this.#write(SCRIPT_FILE, script);
  }

  logPath(jobId: string, shard: number): string {
    return join(this.path, `${jobId}_${shard}.log`);
  }

  readRecord(jobId: string, shard: number): TaskRecord | undefined {
    return this.#read(`${jobId}_${shard}.json`);
  }

  writeRecord(jobId: string, shard: number, record: TaskRecord): Promise<void> {
    return this.#write(`${jobId}_${shard}.json`, JSON.stringify(record));
  }

  /** A cluster gives its job ids out again in time, and an old record must not speak for a new task. */
  clearRecords(): void {
    mkdirSync(this.path, { recursive: true });
    for (const name of readdirSync(this.path)) if (/^\d+_\d+\.json$/.test(name)) rmSync(join(this.path, name));
  }

  #read<Value>(name: string): Value | undefined {
    if (!isFile(join(this.path, name))) return undefined;
    const text = readFileSync(join(this.path, name), 'utf8');
    try {
      return JSON.parse(text);
    } catch {
      return undefined;
    }
  }

  #write(name: string, text: string): Promise<void> {
    return writeAside(this.path, async (aside) => {
      writeFileSync(join(aside, name), text);
      return [name];
    });
  }
}
