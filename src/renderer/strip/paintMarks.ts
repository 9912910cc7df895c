import { Flag } from '../../core/beats/beats.ts';
import { indicesBetween } from '../../core/beats/beatsBetween.ts';
import { intervalBeforeS } from '../../core/beats/heartRate.ts';
import { isDoubtful, isReviewed } from '../../core/beats/reviewed.ts';
import type { Ghost, Marks } from './lanes.ts';
import { type Box, ROW_HEIGHT } from './layout.ts';
import { MARK_SHAPES, type MarkShape } from './markShapes.ts';
import { PixelColumns } from './PixelColumns.ts';
import type { Surface } from './Surface.ts';
import type { TimeScale } from './TimeScale.ts';

/** Marks closer together than this many pixels, on average, shrink to ticks. */
const SHAPE_SPACING = 13;
/** The pixels between two marks that their interval needs to be written. */
const INTERVAL_ROOM = 44;
/** Nearer than this to a ghost, an interval would lose digits under its ring. */
const GHOST_ROOM = 22;
const UNSAVED_OPACITY = 0.35;
const GHOST_COLOURS = { add: 'ok', remove: 'danger' } as const;

export const SHAPE_OF_FLAG: Record<number, MarkShape> = {
  [Flag.Unreviewed]: 'unreviewed',
  [Flag.Verified]: 'verified',
  [Flag.Unverifiable]: 'unverifiable',
  [Flag.Accepted]: 'accepted',
};
const paths = new Map<MarkShape, Path2D>();

function isCrowded(surface: Surface, scale: TimeScale, { beats }: Marks): boolean {
  const [first, end] = indicesBetween(beats, scale.startS, scale.endS);
  return (end - first) * SHAPE_SPACING > surface.width;
}

/** The lines that run from the marks through the traces. They are painted first, so that they hide no peak. */
export function paintMarkLines(surface: Surface, scale: TimeScale, box: Box, marks: Marks): void {
  if (isCrowded(surface, scale, marks)) return;
  for (const { timeS, action } of ghostsOnScreen(scale, marks)) {
    surface.use(GHOST_COLOURS[action]);
    paintDashes(surface, scale.xOf(timeS), box);
  }
  const { beats } = marks;
  const [first, end] = indicesBetween(beats, scale.startS, scale.endS);
  for (let i = first; i < end; i++) {
    const x = scale.xOf(beats.samples[i] / beats.rate);
    const isUnsaved = marks.unsaved?.includes(beats.samples[i]);
    surface.use(marks.colour, marks.lineOpacity * (isUnsaved ? UNSAVED_OPACITY : 1));
    if (isDoubtful(beats, i) || beats.flags[i] === Flag.Unverifiable) paintDashes(surface, x, box);
    else surface.fill(x, box.top, 1, box.height);
  }
}

export function paintDashes(surface: Surface, x: number, { top, height }: Box): void {
  for (let y = 0; y < height; y += 9) surface.fill(x, top + y, 1, Math.min(5, height - y));
}

/** The marks' shapes and intervals, along the top of a box. */
export function paintMarks(surface: Surface, scale: TimeScale, box: Box, marks: Marks): void {
  const y = box.top + ROW_HEIGHT / 2;
  if (isCrowded(surface, scale, marks)) paintTicks(surface, scale, y, marks);
  else paintShapes(surface, scale, y, marks);
  for (const ghost of ghostsOnScreen(scale, marks)) paintGhost(surface, scale.xOf(ghost.timeS), y, ghost);
}

function ghostsOnScreen(scale: TimeScale, { ghosts = [] }: Marks): Ghost[] {
  return ghosts.filter(({ timeS }) => timeS >= scale.startS && timeS <= scale.endS);
}

/** A dashed ring, with a plus in it or a stroke through the mark that it would take away. */
function paintGhost(surface: Surface, x: number, y: number, { action }: Ghost): void {
  const { context } = surface;
  context.save();
  context.translate(surface.snap(x) + 0.5, y);
  context.lineWidth = 1.5;
  const ring = new Path2D('M-9 0a9 9 0 1 0 18 0a9 9 0 1 0-18 0');
  surface.use('panel', action === 'add' ? 1 : 0.4);
  context.fill(ring);
  surface.use(GHOST_COLOURS[action]);
  context.stroke(new Path2D(action === 'add' ? 'M-5 0H5M0-5V5' : 'M-6 6L6-6'));
  context.setLineDash([3, 2]);
  context.stroke(ring);
  context.restore();
}

function paintShapes(surface: Surface, scale: TimeScale, y: number, marks: Marks): void {
  const { beats, selected } = marks;
  const xOf = (sample: number): number => scale.xOf(sample / beats.rate);
  const [first, end] = indicesBetween(beats, scale.startS, scale.endS);
  const [firstSelected, endSelected] = selected ? indicesBetween(beats, selected.startS, selected.endS) : [0, 0];
  const unsaved = new Set(marks.unsaved);
  const ghostXs = ghostsOnScreen(scale, marks).map(({ timeS }) => scale.xOf(timeS));
  for (let i = Math.max(0, first - 1); i < Math.min(beats.samples.length, end + 1); i++) {
    const x = xOf(beats.samples[i]);
    if (i >= firstSelected && i < endSelected) {
      surface.use(marks.colour, 0.25);
      surface.context.beginPath();
      surface.context.arc(surface.snap(x) + 0.5, y, 11, 0, 2 * Math.PI);
      surface.context.fill();
    }
    const doubtful = isDoubtful(beats, i);
    surface.use(doubtful ? 'warning' : marks.colour, unsaved.delete(beats.samples[i]) ? UNSAVED_OPACITY : 1);
    paintShape(surface, doubtful ? 'doubtful' : SHAPE_OF_FLAG[beats.flags[i]], x, y);
    const intervalS = intervalBeforeS(beats, i, marks.segments);
    const middleX = x - (intervalS * scale.pixelsPerS) / 2;
    const isCovered = ghostXs.some((ghostX) => Math.abs(ghostX - middleX) < GHOST_ROOM);
    if (intervalS * scale.pixelsPerS >= INTERVAL_ROOM && !isCovered) {
      surface.use('muted');
      surface.text(String(Math.round(intervalS * 1000)), middleX, y + 1, 'center');
    }
  }
  // What is left are beats whose removal is not yet on disk.
  surface.use('muted', UNSAVED_OPACITY);
  for (const sample of unsaved) {
    if (xOf(sample) >= 0 && xOf(sample) <= surface.width) paintShape(surface, 'unreviewed', xOf(sample), y);
  }
}

export function paintShape(surface: Surface, shape: MarkShape, x: number, y: number): void {
  const { context } = surface;
  const path = paths.get(shape) ?? new Path2D(MARK_SHAPES[shape].path);
  paths.set(shape, path);
  context.save();
  context.translate(surface.snap(x) + 0.5, y);
  context.lineWidth = 1.5;
  if (MARK_SHAPES[shape].filled) context.fill(path);
  else context.stroke(path);
  context.restore();
}

/** Short for an unreviewed beat, tall for a reviewed one, and above the rest for a doubtful one. */
function paintTicks(surface: Surface, scale: TimeScale, y: number, { beats, colour }: Marks): void {
  const [first, end] = indicesBetween(beats, scale.startS, scale.endS);
  const [unreviewed, reviewed, doubtful] = [0, 1, 2].map(() => new PixelColumns(surface));
  for (let from = first; from < end;) {
    const x = Math.round(scale.xOf(beats.samples[from] / beats.rate));
    const nextColumn = (scale.startS + (x + 0.5) / scale.pixelsPerS) * beats.rate;
    let [to, reviewedCount, hasDoubt] = [from, 0, false];
    do {
      if (isReviewed(beats.flags[to])) reviewedCount++;
      else hasDoubt ||= isDoubtful(beats, to);
    } while (++to < end && beats.samples[to] < nextColumn);
    if (reviewedCount < to - from) unreviewed.mark(x);
    if (reviewedCount > 0) reviewed.mark(x);
    if (hasDoubt) doubtful.mark(x);
    from = to;
  }
  surface.use(colour, 0.6);
  unreviewed.fill(y - 2, 5);
  surface.use(colour);
  reviewed.fill(y - 5, 11);
  surface.use('warning');
  doubtful.fill(y - 12, 6);
}
