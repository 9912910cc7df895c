import { create } from 'zustand';
import type { Job } from '../../main/api/model.ts';
import { api } from '../connection/api.ts';
import { coalesce } from './coalesce.ts';
import { showError } from './toasts.ts';
import { useBackend } from './workspace.ts';

/** A batch of a thousand jobs sends a thousand events: they are drawn together. */
const GATHER_MS = 50;

/** The open study's jobs, oldest first. */
export const useJobs = create<readonly Job[]>(() => []);

export function isActive(job: Job): boolean {
  return job.state === 'queued' || job.state === 'running';
}

const arrived = new Map<number, Job>();
let listing = false;

function publish(known: readonly Job[]): void {
  const byId = new Map([...known, ...arrived.values()].map((job) => [job.id, job]));
  arrived.clear();
  useJobs.setState(
    [...byId.values()].filter((job) => !job.dismissed).sort((a, b) => a.id - b.id),
    true,
  );
}

/** Events that arrive while the list is on its way may be newer than it, so they are laid over it. */
const loadJobs = coalesce(async () => {
  const { workspace, lost } = useBackend.getState();
  if (lost !== null) return;
  arrived.clear();
  listing = true;
  try {
    publish(workspace?.study ? await api.call('jobs.list', {}) : []);
  } catch (error) {
    publish(useJobs.getState());
    showError(error);
  } finally {
    listing = false;
  }
});

export function watchJobs(): void {
  useBackend.subscribe(loadJobs);
  api.subscribe((event) => {
    if (event.type !== 'job') return;
    if (arrived.size === 0) setTimeout(() => listing || publish(useJobs.getState()), GATHER_MS);
    arrived.set(event.job.id, event.job);
  });
}

export async function actOnJobs(action: 'cancel' | 'retry' | 'dismiss', jobs: readonly Job[]): Promise<void> {
  if (jobs.length > 0) await api.call(`jobs.${action}`, { ids: jobs.map(({ id }) => id) }).catch(showError);
}
