import { Flag } from '../../../core/beats/beats.ts';
import { type GalleryBeat, outliers } from '../../../core/gallery/galleryBeats.ts';
import type { Command } from '../../ui/commands.ts';
import { formatCount } from '../../ui/format.ts';
import { showToast } from '../../ui/toasts.ts';
import { deleteBeats, flagBeats } from '../beatEdits.ts';
import type { Review } from '../Review.ts';
import { USUAL_SPAN_S } from '../savedView.ts';

type Commands = Omit<Command, 'group'>[];

export function openGalleryCommands({ store }: Review): Commands {
  const run = (): void => store.setState(({ showsGallery }) => ({ showsGallery: !showsGallery, tab: 'beats' }));
  return [{ id: 'gallery.toggle', label: 'Beat gallery or strip', keys: ['B'], repeat: false, run }];
}

export function openInStrip(review: Review): void {
  const beat = review.gallery.state.beats.at(review.gallery.state.cursor);
  if (!beat) return;
  const timeS = beat.sample / review.beats.rate;
  review.moveCursor(timeS);
  review.viewport.centre(timeS, Math.min(review.viewport.spanS, USUAL_SPAN_S));
  review.store.setState({ showsGallery: false });
}

/** Afterwards the next beat is selected, so that one key after another works down the list. */
function withSelected(review: Review, act: (beats: GalleryBeat[]) => Promise<boolean>): () => Promise<void> {
  return async () => {
    const { gallery } = review;
    const chosen = gallery.selectedBeats;
    if (chosen.length === 0) return showToast('No beat is selected. Click one, or drag a box over the overlaid beats.');
    const { beats, selection } = gallery.state;
    const next = beats.slice(beats.indexOf(chosen[0])).find(({ sample }) => !selection.ids.has(sample));
    if (await act(chosen)) gallery.selectAll(next ? [next] : []);
  };
}

/** A verified beat is one that a person saw, and the overlay does not show a single beat well enough. */
async function verify(review: Review, beats: readonly GalleryBeat[]): Promise<boolean> {
  const unseen = beats.filter(({ sample }) => !review.gallery.seen.has(sample)).length;
  if (unseen === 0) return flagBeats(review, beats, Flag.Verified);
  showToast(
    `Nothing was verified: ${formatCount(unseen, 'selected beat')} never came on screen. Scroll to them first.`,
  );
  return false;
}

function moveCommands({ gallery }: Review): Commands {
  const moves: [key: string, label: string, by: () => number][] = [
    ['ArrowLeft', 'Previous beat', () => -1],
    ['ArrowRight', 'Next beat', () => 1],
    ['ArrowUp', 'Beat above', () => -gallery.layout.columns],
    ['ArrowDown', 'Beat below', () => gallery.layout.columns],
    ['PageUp', 'A screen up', () => -gallery.layout.columns * gallery.layout.rows],
    ['PageDown', 'A screen down', () => gallery.layout.columns * gallery.layout.rows],
    ['Home', 'First beat', () => -Infinity],
    ['End', 'Last beat', () => Infinity],
  ];
  const move = (by: () => number, mode: 'only' | 'range' | null) => (): void =>
    gallery.moveCursor(gallery.state.cursor + by(), mode);
  return [
    ...moves.map(([key, label, by]) => ({ id: `gallery.${key}`, label, keys: [key], run: move(by, 'only') })),
    ...moves.map(([key, label, by]) => ({
      id: `gallery.select${key}`,
      label: `${label}, selecting`,
      keys: [`Shift+${key}`],
      run: move(by, 'range'),
    })),
    { id: 'gallery.passBack', label: 'Previous beat, keeping the selection', keys: ['J'], run: move(() => -1, null) },
    { id: 'gallery.passOn', label: 'Next beat, keeping the selection', keys: ['L'], run: move(() => 1, null) },
  ];
}

export function galleryCommands(review: Review): Commands {
  const { gallery } = review;
  const edit = (
    id: string,
    label: string,
    keys: string[],
    act: Parameters<typeof withSelected>[1],
  ): Commands[number] => ({
    id: `gallery.${id}`,
    label,
    keys,
    repeat: false,
    run: withSelected(review, act),
  });
  const selectOutliers = (): void => {
    const found = outliers(gallery.state.beats);
    if (found.length > 0) gallery.selectAll(found);
    else showToast('No beat stands out from the rest.');
  };
  const nextLane = (): void => {
    const { lanes, lane } = gallery;
    const next = lanes.at((lanes.findIndex(({ id }) => id === lane.id) + 1) % lanes.length);
    if (next) review.store.setState({ activeLaneId: next.id });
  };
  return [
    ...openGalleryCommands(review),
    {
      id: 'gallery.open',
      label: 'Open the beat in the strip',
      keys: ['Enter'],
      repeat: false,
      run: () => openInStrip(review),
    },
    { id: 'gallery.outliers', label: 'Select the outliers', keys: ['Shift+B'], run: selectOutliers },
    {
      id: 'gallery.pick',
      label: 'Add to or take from the selection',
      keys: ['Space'],
      run: () => gallery.moveCursor(gallery.state.cursor, 'toggle'),
    },
    { id: 'gallery.all', label: 'Select all', keys: ['Mod+A'], run: () => gallery.selectAll(gallery.state.beats) },
    { id: 'gallery.none', label: 'Select none', keys: ['Escape'], run: () => gallery.selectAll([]) },
    edit('verify', 'Verify the selected beats', ['V'], (beats) => verify(review, beats)),
    edit('unverifiable', 'Mark them unverifiable', ['U'], (beats) => flagBeats(review, beats, Flag.Unverifiable)),
    edit('clear', 'Mark them not reviewed', ['C'], (beats) => flagBeats(review, beats, Flag.Unreviewed)),
    edit('delete', 'Delete them', ['D', 'Delete', 'Backspace'], (beats) => deleteBeats(review, beats)),
    { id: 'gallery.order', label: 'Sort by likeness or by time', keys: ['R'], run: () => gallery.toggleOrder() },
    { id: 'gallery.lane', label: 'Show the next lane', keys: ['H'], run: nextLane },
    ...moveCommands(review),
  ];
}
