import type { Backend } from '../api/createBackend.ts';
import type { Launch } from './launch.ts';

/** Opens the study that a launch names, and imports its files there. If that study fails, they go nowhere else. */
export async function followLaunch(backend: Backend, { study, files }: Launch, defaultStudy: string): Promise<void> {
  const needsStudy = files.length > 0 && (await backend.call('workspace.get', {})).study === null;
  const folder = study ?? (needsStudy ? defaultStudy : null);
  if (folder !== null) await backend.call('workspace.createStudy', { folder });
  if (files.length > 0)
    await backend.call('recordings.import', { items: files.map((path) => ({ path })), extract: true });
}
