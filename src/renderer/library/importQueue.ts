import { create } from 'zustand';
import type { Job } from '../../main/api/model.ts';
import { api } from '../connection/api.ts';
import { navigate } from '../ui/navigation.ts';

/** Recordings that the user asked to see before they are imported. */
export const usePreviewRequests = create<readonly string[]>(() => []);

export async function importPaths(paths: readonly string[]): Promise<void> {
  if (paths.length === 0) return;
  navigate({ screen: 'library' });
  await api.call('recordings.import', { items: paths.map((path) => ({ path })), extract: true });
}

export async function previewPaths(paths: string[]): Promise<void> {
  if (paths.length === 0) return;
  usePreviewRequests.setState(await api.call('imports.find', { paths }), true);
  navigate({ screen: 'library' });
}

/** Every import but those that ended with nothing to say. */
export function importsToShow(jobs: readonly Job[]): Job[] {
  return jobs.filter((job) => job.kind === 'import' && (job.state !== 'done' || job.notes.length > 0));
}
