import type { JobKind } from './JobKind.ts';

/** The registry. Studies store these names and their inputs, so both must stay readable. */
export const JOB_KINDS = {
  import: { lane: 'files', load: () => import('./kinds/importJob.ts') },
  extract: { lane: 'compute', load: () => import('./kinds/extractJob.ts') },
  'extract-file': { lane: 'compute', load: () => import('./kinds/extractFileJob.ts') },
  export: { lane: 'files', load: () => import('./kinds/exportJob.ts') },
  'export-dataset': { lane: 'files', load: () => import('./kinds/exportDatasetJob.ts') },
  download: { lane: 'network', load: () => import('./kinds/downloadJob.ts') },
  simulate: { lane: 'files', load: () => import('./kinds/simulateJob.ts') },
  'import-model': { lane: 'files', load: () => import('./kinds/importModelJob.ts') },
  train: { lane: 'training', load: () => import('./kinds/trainJob.ts') },
  'time-training': { lane: 'training', load: () => import('./kinds/timeTrainingJob.ts') },
} as const;

type KindName = keyof typeof JOB_KINDS;
type InputOf<Name extends KindName> = Parameters<Awaited<ReturnType<(typeof JOB_KINDS)[Name]['load']>>['run']>[0];

/** A kind of job with its input, which is plain JSON. */
export type JobRequest = { [Name in KindName]: { readonly kind: Name; readonly input: InputOf<Name> } }[KindName];

export function kindsInLane(lane: JobKind['lane']): string[] {
  return Object.entries<JobKind>(JOB_KINDS).flatMap(([name, kind]) => (kind.lane === lane ? [name] : []));
}
