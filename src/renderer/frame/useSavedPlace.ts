import { useEffect, useState } from 'react';
import { api } from '../connection/api.ts';
import { SCREENS } from '../screens.ts';
import { coalesce } from '../ui/coalesce.ts';
import { HOME, navigate, type Place, usePlace } from '../ui/navigation.ts';

const VIEW_KEY = 'place';

/** Null if this annotator has not been anywhere in this study. A screen or recording that is gone leads home. */
async function readPlace(): Promise<Place | null> {
  const saved = (await api.call('view.get', { key: VIEW_KEY })) as Partial<Place> | null;
  if (saved === null) return null;
  const screen = SCREENS.find(({ id }) => id === saved.screen)?.id ?? HOME.screen;
  if (typeof saved.recordingId !== 'number') return { screen, recordingId: null };
  return { screen, recordingId: (await api.call('recordings.get', { id: saved.recordingId, brief: true })).id };
}

/** Goes to where the annotator left off, then stores each move. */
export function useSavedPlace(): 'loading' | 'first-visit' | 'known' {
  const [state, setState] = useState<'loading' | 'first-visit' | 'known'>('loading');
  useEffect(() => {
    let current = true;
    const save = coalesce(async () => {
      const value = { ...usePlace.getState() };
      // A place that is not stored costs one click at the next start, and a failing disk is reported by the next edit.
      if (current) await api.call('view.set', { key: VIEW_KEY, value }).catch(() => undefined);
    });
    let stopSaving: (() => void) | undefined;
    void readPlace()
      .catch(() => HOME)
      .then((place) => {
        if (!current) return;
        navigate(place ?? HOME);
        setState(place ? 'known' : 'first-visit');
        stopSaving = usePlace.subscribe((now, before) => {
          if (now.screen === before.screen && now.recordingId === before.recordingId) return;
          setState('known');
          save();
        });
      });
    return () => {
      current = false;
      stopSaving?.();
      navigate(HOME);
    };
  }, []);
  return state;
}
