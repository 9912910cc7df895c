import { useEffect, useMemo, useRef, useState } from 'react';
import { parseRhythmView, type RhythmView, rhythmViewKey } from '../../core/rhythm/rhythmView.ts';
import { api } from '../connection/api.ts';
import { coalesce } from '../ui/coalesce.ts';
import { mergeChanges } from '../ui/mergeChanges.ts';
import { messageOf, showError } from '../ui/toasts.ts';
import { useBackend } from '../ui/workspace.ts';

export type ChangeView = (change: Partial<RhythmView>) => void;

/**
 * The annotator's choices and moved calipers. Each change is laid over what the study holds, so that it undoes none of
 * another window's. Those are taken in then, and whenever this window gets the focus.
 */
export function useRhythmView(recordingId: number, stored: unknown): [RhythmView, ChangeView] {
  const [view, setView] = useState(() => parseRhythmView(stored));
  const latest = useRef({ shown: view, saved: view });
  const exchange = useMemo(
    () =>
      coalesce(async () => {
        const key = rhythmViewKey(recordingId);
        const { shown, saved } = latest.current;
        try {
          const value = mergeChanges(saved, shown, parseRhythmView(await api.call('view.get', { key })));
          if (shown !== saved) await api.call('view.set', { key, value });
          const since = latest.current.shown;
          latest.current = { shown: since === shown ? value : mergeChanges(shown, since, value), saved: value };
          setView(latest.current.shown);
        } catch (error) {
          if (shown !== saved) showError(new Error(`The calipers and choices are not saved yet. ${messageOf(error)}`));
        }
      }),
    [recordingId],
  );
  useEffect(() => {
    addEventListener('focus', exchange);
    // It changes when the connection is back, and when the disk takes writes again.
    const stop = useBackend.subscribe(exchange);
    return () => {
      removeEventListener('focus', exchange);
      stop();
    };
  }, [exchange]);
  return [
    view,
    (change) => {
      latest.current.shown = { ...latest.current.shown, ...change };
      setView(latest.current.shown);
      exchange();
    },
  ];
}
