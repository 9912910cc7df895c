import type { DoubtfulStretch } from '../../core/beats/doubtfulStretch.ts';
import { sourceKey } from '../../core/display/tileGrid.ts';
import type { Lane, Overlay, Scene } from '../strip/lanes.ts';
import { HEARTS } from './BeatEditor.ts';
import type { Review } from './Review.ts';
import { segmentOverlays, segmentRow } from './segments/segmentRow.ts';
import { FETAL_ECG_LANE } from './signalLanes.ts';

export const HEART_LABELS = { fetal: 'Fetal', maternal: 'Maternal' } as const;

/** What the strip shows of a review. */
export function reviewScene(review: Review, doubts: readonly DoubtfulStretch[]): Scene {
  const { heart, signals, gains, paperGrid, cursorS, preview } = review.state;
  const { segments } = review;
  const layers = Object.values(review.state.layers);
  const rows = HEARTS.map((id): Lane => {
    const { beats, unsaved } = review.editor.store.getState()[id];
    const emphasis = id === heart ? { lineOpacity: 0.5, selected: review.selection } : { lineOpacity: 0.16 };
    const ghosts = layers.flatMap((layer) => layer.ghosts?.[id] ?? []);
    return { id, label: HEART_LABELS[id], marks: { beats, segments, unsaved, ghosts, colour: id, ...emphasis } };
  });
  const lanes = review.shownLanes.map(({ id, label, source }): Lane => {
    const signal = signals.get(sourceKey(source));
    const colour = id === FETAL_ECG_LANE ? 'fetal' : 'trace';
    const bars = review.state.tab === 'segments' ? review.quality.barsOf(id) : undefined;
    return { id, label, bars, trace: signal && { ...signal, source, gain: gains[id] ?? 1, colour } };
  });
  const overlays: Overlay[] = [
    ...doubts.map(({ startS, endS, reason }): Overlay => ({ startS, endS, colour: 'warning', label: reason })),
    ...segmentOverlays(review),
    ...layers.flatMap((layer) => layer.overlays ?? []),
    { ...review.selection, colour: 'accent' },
    { startS: cursorS, endS: cursorS, colour: 'text' },
    ...(preview ? [preview] : []),
  ];
  return {
    rows: [
      ...rows,
      ...layers.flatMap((layer) => layer.rows ?? []),
      segmentRow(segments, review, review.state.segmentId),
    ],
    lanes,
    overlays,
    paperGrid,
  };
}
