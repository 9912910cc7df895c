import { useCallback, useEffect, useRef, useState } from 'react';
import type { RouteInput, RouteName, RouteOutput } from '../../main/api/api.ts';
import type { ApiEvent } from '../../main/api/model.ts';
import { api } from '../connection/api.ts';
import { coalesce } from './coalesce.ts';
import { messageOf } from './toasts.ts';

export interface Query<Data> {
  /** Undefined until the first answer for this input. It stays through a reload, also one that fails. */
  readonly data: Data | undefined;
  readonly error: string | null;
  reload(): void;
}

/** Calls a route, and again after each of the given events and after a lost connection. The input must be JSON. */
export function useQuery<Name extends RouteName>(
  name: Name,
  input: RouteInput<Name>,
  reloadOn: readonly ApiEvent['type'][] = [],
): Query<RouteOutput<Name>> {
  const key = JSON.stringify([name, input, reloadOn]);
  const [answer, setAnswer] = useState<{ key: string; data?: RouteOutput<Name>; error?: string }>();
  const load = useRef<() => void>(null);

  useEffect(() => {
    const [route, given, events] = JSON.parse(key) as [Name, RouteInput<Name>, string[]];
    let current = true;
    const reload = coalesce(async () => {
      try {
        const data = await api.call(route, given);
        if (current) setAnswer({ key, data });
      } catch (error) {
        if (current) setAnswer((last) => ({ ...(last?.key === key && last), key, error: messageOf(error) }));
      }
    });
    load.current = reload;
    reload();
    const stopEvents = api.subscribe((event) => events.includes(event.type) && reload());
    const stopStatus = api.onStatus((status) => status === 'connected' && reload());
    return () => {
      current = false;
      stopEvents();
      stopStatus();
    };
  }, [key]);

  const fresh = answer?.key === key ? answer : undefined;
  return { data: fresh?.data, error: fresh?.error ?? null, reload: useCallback(() => load.current?.(), []) };
}
