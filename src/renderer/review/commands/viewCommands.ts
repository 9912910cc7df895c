import type { Command } from '../../ui/commands.ts';
import type { Review } from '../Review.ts';
import { USUAL_SPAN_S } from '../savedView.ts';

/** The page around a single beat: its whole QRS complex, sample by sample. */
const BEAT_SPAN_S = 0.12;

export function viewCommands(review: Review): Omit<Command, 'group'>[] {
  const { viewport, store } = review;
  const focusS = (): number => (viewport.contains(review.state.cursorS) ? review.state.cursorS : viewport.middleS);
  const zoomToSelection = (): void => {
    const { startS, endS } = review.selection;
    viewport.centre((startS + endS) / 2, Math.max(BEAT_SPAN_S, 1.2 * (endS - startS)));
  };
  return [
    { id: 'view.zoomIn', label: 'Zoom in', keys: ['+', '='], run: () => viewport.zoom(2, focusS()) },
    { id: 'view.zoomOut', label: 'Zoom out', keys: ['-'], run: () => viewport.zoom(1 / 2, focusS()) },
    { id: 'view.whole', label: 'Show the whole recording', keys: ['0'], run: () => viewport.show(0, Infinity) },
    {
      id: 'view.usual',
      label: `Show ${USUAL_SPAN_S} s`,
      keys: ['1'],
      run: () => viewport.centre(focusS(), USUAL_SPAN_S),
    },
    { id: 'view.selection', label: 'Zoom to the selection', keys: ['Z'], run: zoomToSelection },
    {
      id: 'view.filter',
      label: 'Filtered or raw channels',
      keys: ['F'],
      run: () => store.setState(({ filtered }) => ({ filtered: !filtered })),
    },
    {
      id: 'view.grid',
      label: 'ECG-paper grid',
      keys: ['G'],
      run: () => store.setState(({ paperGrid }) => ({ paperGrid: !paperGrid })),
    },
  ];
}
