import { basename, resolve } from 'node:path';
import type { NewJob } from '../jobs/JobKind.ts';
import type { JobTable } from '../jobs/JobTable.ts';
import { requireRecordings } from '../jobs/requireRecordings.ts';
import type { ImportItem } from '../study/importRecording.ts';
import type { Job } from './model.ts';

/** Queues one job for each recording that the items name or hold. */
export function queueImports(jobs: JobTable, items: readonly ImportItem[], extract: boolean): Job[] {
  // Items with the same options are searched together, so that a header and its signal file make one recording.
  const groups = Map.groupBy(items, ({ path, ...options }) => JSON.stringify(options)).values();
  const imports = [...groups].flatMap((group) =>
    requireRecordings(group.map(({ path }) => resolve(path))).map((path): NewJob => ({
      kind: 'import',
      input: { ...group[0], path, extract },
      title: `Import ${basename(path)}`,
    })),
  );
  return jobs.add(imports);
}
