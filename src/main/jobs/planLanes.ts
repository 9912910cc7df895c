import { availableParallelism } from 'node:os';

/** Each process has its own memory, which sets these limits on a large machine unless the user asks for more. */
const MOST_JOBS = 8;
const MOST_THREADS = 4;
/** Each process loads its models onto its GPU. Two keep it busy while the other finds beats. */
const JOBS_PER_GPU = 2;

export interface LaneWishes {
  readonly jobs?: number;
  readonly threads?: number;
}

export interface Hardware {
  readonly cores: number;
  /** Left out if the work runs on the processor. Empty if it runs on a GPU that cannot be named. */
  readonly gpus?: readonly string[];
}

/** One process, which takes one recording after another. */
export interface LanePlan {
  readonly threadCount: number;
  /** The one GPU that it sees, where there are several. */
  readonly gpu?: string;
}

/** Shares the cores and the GPUs out. A lane takes the next recording when it is free, so a faster GPU gets more. */
export function planLanes(itemCount: number, { jobs, threads }: LaneWishes, { cores, gpus }: Hardware): LanePlan[] {
  const mostJobs = gpus ? JOBS_PER_GPU * Math.max(1, gpus.length) : MOST_JOBS;
  const jobCount = Math.min(itemCount, jobs ?? Math.min(mostJobs, Math.ceil(cores / (threads ?? 1))));
  const threadCount = threads ?? Math.min(MOST_THREADS, Math.floor(cores / jobCount) || 1);
  return Array.from({ length: jobCount }, (_, lane) => ({
    threadCount,
    ...(gpus && gpus.length > 1 && { gpu: gpus[lane % gpus.length] }),
  }));
}

/** Not every cluster hides from a Slurm task the cores that it was not given. */
export function usableCores(env: NodeJS.ProcessEnv = process.env): number {
  const granted = Number(env.SLURM_CPUS_PER_TASK);
  return Math.min(availableParallelism(), granted >= 1 ? Math.floor(granted) : Infinity);
}
