import { api } from '../connection/api.ts';
import { showError } from '../ui/toasts.ts';
import type { Review } from './Review.ts';
import { parseSavedView, savedViewKey } from './savedView.ts';

/** Scrolling changes the view at every frame; it is stored this often at most. */
const SAVE_VIEW_MS = 250;

/** Follows the study's changes and stores the view, until the returned function is called. */
export function keepInStep(review: Review): () => void {
  const { editor, viewport } = review;
  const key = savedViewKey(review.state.recording.id);
  const currentView = (): ReturnType<typeof parseSavedView> =>
    parseSavedView({ ...review.state, ...viewport.store.getState() });
  let storedView = JSON.stringify(currentView());
  let timer: ReturnType<typeof setTimeout> | undefined;

  const saveView = (): void => {
    clearTimeout(timer);
    timer = undefined;
    const value = currentView();
    if (JSON.stringify(value) === storedView) return;
    storedView = JSON.stringify(value);
    // The frame reports a lost connection, and the view is sent again when that is back.
    api.call('view.set', { key, value }).catch(() => (storedView = ''));
  };
  const saveViewSoon = (): void => void (timer ??= setTimeout(saveView, SAVE_VIEW_MS));
  const beforeUnload = (event: BeforeUnloadEvent): void => {
    saveView();
    if (editor.store.getState().savingCount > 0) event.preventDefault();
  };

  addEventListener('beforeunload', beforeUnload);
  const stops = [
    review.queue.follow(),
    review.store.subscribe(saveViewSoon),
    viewport.store.subscribe(saveViewSoon),
    api.subscribe((event) => {
      if (event.type === 'edit') editor.notice(event.edit).catch(showError);
      if (event.type === 'recordings') review.refresh().catch(showError);
    }),
    api.onStatus((status) => {
      if (status !== 'connected') return;
      saveView();
      Promise.all([editor.reload(), review.refresh()]).catch(showError);
    }),
  ];
  // A run may have ended while the recording was opening.
  review.refresh().catch(showError);
  return () => {
    for (const stop of stops) stop();
    removeEventListener('beforeunload', beforeUnload);
    saveView();
  };
}
