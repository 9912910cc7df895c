import { useEffect, useState } from 'react';
import type { ApiEvent } from '../../main/api/model.ts';
import { api } from '../connection/api.ts';
import { coalesce } from '../ui/coalesce.ts';
import { messageOf } from '../ui/toasts.ts';

/** A batch of runs changes the study many times a second. Each loading is followed by a rest of this long. */
const REST_MS = 200;

export interface Loading {
  /** True once the result is no longer wanted. */
  readonly signal: AbortSignal;
  onProgress(share: number): void;
}

export interface Live<Data> {
  /** The last result, which stays while the next is on its way. */
  readonly data: Data | undefined;
  /** Whether `data` came from the present `load`. */
  readonly isCurrent: boolean;
  readonly progress: number;
  readonly error: string | null;
}

/** A running job's progress changes no result. */
function changesResults(event: ApiEvent): boolean {
  return event.type === 'job'
    ? event.job.state !== 'running'
    : event.type !== 'workspace' && event.type !== 'trainings';
}

/** Calls `load`, which must be memoised, and again after each change to the study. */
export function useLive<Data>(load: (loading: Loading) => Promise<Data>): Live<Data> {
  const [result, setResult] = useState<{ data: Data; by: unknown }>();
  const [status, setStatus] = useState<{ progress: number; error: string | null; by?: unknown }>();
  useEffect(() => {
    const stop = new AbortController();
    const { signal } = stop;
    let hasResult = false;
    const onProgress = (progress: number): void => {
      if (!signal.aborted && !hasResult) setStatus({ progress, error: null, by: load });
    };
    const reload = coalesce(async () => {
      if (signal.aborted) return;
      try {
        const data = await load({ signal, onProgress });
        if (signal.aborted) return;
        hasResult = true;
        setResult({ data, by: load });
        setStatus(undefined);
      } catch (error) {
        if (!signal.aborted) setStatus({ progress: 0, error: messageOf(error), by: load });
      }
      await new Promise((resolve) => setTimeout(resolve, REST_MS));
    });
    reload();
    const stopEvents = api.subscribe((event) => changesResults(event) && reload());
    const stopStatus = api.onStatus((connection) => connection === 'connected' && reload());
    return () => {
      stop.abort();
      stopEvents();
      stopStatus();
    };
  }, [load]);
  const { progress = 0, error = null } = status?.by === load ? status : {};
  return { data: result?.data, isCurrent: result?.by === load, progress, error };
}
