import { useEffect, useMemo, useRef, useState } from 'react';
import { parseRhythmView, type RhythmView, rhythmViewKey } from '../../core/rhythm/rhythmView.ts';
import { api } from '../connection/api.ts';
import { coalesce } from '../ui/coalesce.ts';
import { messageOf, showError } from '../ui/toasts.ts';

export type ChangeView = (change: Partial<RhythmView>) => void;

/** The annotator's choices and moved calipers, which are stored as they change. */
export function useRhythmView(recordingId: number, stored: unknown): [RhythmView, ChangeView] {
  const [view, setView] = useState(() => parseRhythmView(stored));
  const unsaved = useRef<RhythmView>(null);
  const save = useMemo(
    () =>
      coalesce(async () => {
        const value = unsaved.current;
        if (!value) return;
        try {
          await api.call('view.set', { key: rhythmViewKey(recordingId), value });
          if (unsaved.current === value) unsaved.current = null;
        } catch (error) {
          showError(new Error(`The calipers and choices are not saved yet. ${messageOf(error)}`));
        }
      }),
    [recordingId],
  );
  useEffect(() => api.onStatus((status) => status === 'connected' && save()), [save]);
  return [
    view,
    (change) => {
      unsaved.current = { ...(unsaved.current ?? view), ...change };
      setView(unsaved.current);
      save();
    },
  ];
}
