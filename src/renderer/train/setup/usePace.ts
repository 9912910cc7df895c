import { useEffect, useState } from 'react';
import type { RouteInput, RouteOutput } from '../../../main/api/api.ts';
import { api } from '../../connection/api.ts';
import { useJobs } from '../../ui/jobs.ts';
import { showError } from '../../ui/toasts.ts';
import { useQuery } from '../../ui/useQuery.ts';
import { useWorkspace } from '../../ui/workspace.ts';

/** Timing starts a process, so it waits until the user has settled on a network. */
const PAUSE_MS = 800;

export interface PaceState {
  readonly pace: RouteOutput<'training.pace'> | undefined;
  /** Why there is none, if none is on its way. */
  readonly problem: string | null;
}

/** How fast this machine trains. If that is not known and `isWanted`, a job measures it. */
export function usePace(wish: RouteInput<'training.pace'>, isWanted: boolean): PaceState {
  const { data: pace, error } = useQuery('training.pace', wish, ['trainings', 'workspace']);
  const key = JSON.stringify([wish, useWorkspace().device]);
  const [asked, setAsked] = useState<{ key: string; jobId: number }>();
  const job = useJobs((jobs) => jobs.find(({ id }) => asked?.key === key && id === asked.jobId));
  const isDue = isWanted && pace === null && asked?.key !== key;
  useEffect(() => {
    if (!isDue) return;
    const time = async (): Promise<void> => {
      const { id } = await api.call('training.time', JSON.parse(key)[0]);
      setAsked({ key, jobId: id });
    };
    const timer = setTimeout(() => void time().catch(showError), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [isDue, key]);
  const cancelled = job?.state === 'cancelled' ? 'Its timing was cancelled. Retry that in Jobs.' : null;
  return { pace, problem: error ?? job?.error ?? cancelled };
}
