import { SEGMENT_KINDS, type SegmentKind } from '../../../core/beats/segments.ts';
import type { StoredSegment } from '../../../main/api/model.ts';
import type { Command } from '../../ui/commands.ts';
import { showToast } from '../../ui/toasts.ts';
import type { Review } from '../Review.ts';
import {
  adoptQuality,
  changeSegment,
  goToSegment,
  markSelection,
  resizeSegment,
  type SegmentEnd,
  selectedSegment,
} from './segmentEdits.ts';
import { KINDS } from './segmentKinds.ts';
import { stretchOf } from './segmentRow.ts';

const RESIZE_STEP_PAGES = 0.02;

function hasStretch({ selection }: Review): boolean {
  return selection.endS > selection.startS;
}

/** No segment is edited unseen: if it is off screen, the view goes back to it. */
function withSegment(review: Review, act: (segment: StoredSegment) => unknown): () => Promise<void> {
  return async () => {
    const segment = selectedSegment(review);
    if (!segment) return showToast('No segment is selected. Click one, or select a stretch to mark a new one.');
    const stretch = stretchOf(segment, review);
    if (stretch.endS < review.viewport.startS || stretch.startS > review.viewport.endS) review.showInStrip(stretch);
    await act(segment);
  };
}

/** With no stretch selected, it relabels the selected segment, or goes to its note. */
async function mark(review: Review, kind: SegmentKind): Promise<void> {
  if (hasStretch(review)) await markSelection(review, kind);
  else await withSegment(review, ({ id }) => kind === 'note' || changeSegment(review, id, 'Relabel', { kind }))();
  if (kind === 'note' && selectedSegment(review)) review.store.setState({ tab: 'segments', wantsNote: true });
}

function stepSegment(review: Review, direction: 1 | -1): void {
  const { segments, state, viewport } = review;
  const selected = selectedSegment(review);
  const from = Math.round((viewport.contains(state.cursorS) ? state.cursorS : viewport.middleS) * state.recording.rate);
  const nearest =
    direction > 0 ? segments.find(({ end }) => end > from) : segments.findLast(({ start }) => start <= from);
  const isAtSelected = selected && from >= selected.start && from <= selected.end;
  const next = isAtSelected ? segments[segments.indexOf(selected) + direction] : nearest;
  if (next) goToSegment(review, next);
  else showToast(`There is no ${direction > 0 ? 'later' : 'earlier'} segment.`);
}

export function segmentCommands(review: Review): Omit<Command, 'group'>[] {
  const { viewport } = review;
  const step = (which: SegmentEnd, direction: 1 | -1): (() => Promise<void>) =>
    withSegment(review, (segment) => {
      const { rate } = review.state.recording;
      const toS = segment[which] / rate + direction * Math.max(1 / rate, RESIZE_STEP_PAGES * viewport.spanS);
      viewport.reveal(toS);
      return resizeSegment(review, segment, which, toS);
    });
  // The segment may be pages away from the cursor, and the view should stay on the new end.
  const toCursor = (which: SegmentEnd) => (): unknown => {
    const segment = selectedSegment(review);
    if (!segment) return showToast('No segment is selected. Click one first.');
    viewport.reveal(review.state.cursorS);
    return resizeSegment(review, segment, which, review.state.cursorS);
  };
  return [
    { id: 'segment.tab', label: 'Show or leave the segments', keys: ['Q'], run: () => review.toggleTab('segments') },
    ...SEGMENT_KINDS.map((kind) => ({
      id: `segment.${kind}`,
      label: kind === 'note' ? 'Write a note' : `Mark or relabel: ${KINDS[kind].name}`,
      keys: [KINDS[kind].key],
      repeat: false,
      run: () => mark(review, kind),
    })),
    {
      id: 'segment.adopt',
      label: 'Adopt the proposed quality here',
      keys: ['9'],
      repeat: false,
      run: () =>
        adoptQuality(review, hasStretch(review) ? review.selection : { startS: viewport.startS, endS: viewport.endS }),
    },
    {
      id: 'segment.adoptAll',
      label: 'Adopt it in the whole recording',
      keys: ['Shift+Q'],
      repeat: false,
      run: () => adoptQuality(review, { startS: 0, endS: viewport.durationS }),
    },
    { id: 'segment.previous', label: 'Previous segment', keys: ['Alt+ArrowUp'], run: () => stepSegment(review, -1) },
    { id: 'segment.next', label: 'Next segment', keys: ['Alt+ArrowDown'], run: () => stepSegment(review, 1) },
    { id: 'segment.startHere', label: 'Start it at the cursor', keys: ['('], run: toCursor('start') },
    { id: 'segment.endHere', label: 'End it at the cursor', keys: [')'], run: toCursor('end') },
    { id: 'segment.startEarlier', label: 'Start it earlier', keys: ['Alt+Shift+ArrowLeft'], run: step('start', -1) },
    { id: 'segment.startLater', label: 'Start it later', keys: ['Alt+Shift+ArrowRight'], run: step('start', 1) },
    { id: 'segment.endEarlier', label: 'End it earlier', keys: ['Alt+ArrowLeft'], run: step('end', -1) },
    { id: 'segment.endLater', label: 'End it later', keys: ['Alt+ArrowRight'], run: step('end', 1) },
    {
      id: 'segment.remove',
      label: 'Remove the segment',
      keys: ['Shift+D', 'Shift+Delete'],
      repeat: false,
      run: withSegment(review, ({ id }) => changeSegment(review, id, 'Remove', null)),
    },
  ];
}
