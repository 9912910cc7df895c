import type { Scene } from './lanes.ts';
import { AXIS_HEIGHT, type Box, layOut, overlaps } from './layout.ts';
import { paintFaults } from './paintFaults.ts';
import { paintBars, paintRibbon } from './paintBars.ts';
import { paintMarkLines, paintMarks } from './paintMarks.ts';
import { overlaysToPaint, paintOverlay, paintOverlayLabel } from './paintOverlay.ts';
import { paintScaleBar } from './paintScaleBar.ts';
import { paintPaperGrid, paintTimeAxis } from './paintTimeAxis.ts';
import type { Surface } from './Surface.ts';
import { type FetchTiles, TileCache } from './TileCache.ts';
import { TimeScale } from './TimeScale.ts';
import { tilesFor, traceColumns } from './traceColumns.ts';
import { TraceImage } from './TraceImage.ts';
import { pixelsPerUnit } from './traceScale.ts';
import type { View } from './Viewport.ts';

/** After a jump, the old picture stays for up to this long while the new tiles come, so the strip does not blink. */
const HOLD_MS = 150;
/** Most edits are on disk within this time. Drawing them faint first would only flicker, and delay the real mark. */
const SAVE_WAIT_MS = 25;

/** Puts a scene's parts on a surface in order, and fetches the tiles for it. */
export class StripPainter {
  readonly #tiles: TileCache;
  /** By lane, for those on screen. */
  #images = new Map<string, TraceImage>();
  #surface: Surface | null = null;
  #holdUntilMs: number | null = 0;
  #unsavedSinceMs: number | null = null;

  constructor(fetchTiles: FetchTiles) {
    this.#tiles = new TileCache(fetchTiles, () => this.#surface?.invalidate());
  }

  /** Stops fetching, until the next paint. */
  rest(): void {
    this.#surface = null;
    this.#tiles.want();
  }

  /** Returns whether the picture is final: every trace on screen is at its full detail. */
  paint(surface: Surface, scene: Scene, view: View, scrollTop: number): boolean {
    this.#surface = surface;
    if (this.#awaitsSave(surface, scene)) return false;
    const scale = new TimeScale(view, surface);
    const layout = layOut(surface.height, scene, scrollTop);
    const { body } = layout;
    const lanes = scene.lanes
      .map((lane, i) => ({ ...lane, box: layout.lanes[i] }))
      .filter((l) => overlaps(l.box, body));
    this.#images = new Map(lanes.map(({ id }) => [id, this.#images.get(id) ?? new TraceImage()]));
    const traces = lanes.flatMap(({ id, trace, box }) => {
      if (!trace) return [];
      const needed = this.#images.get(id)?.columnsNeeded(surface, scale, box, trace);
      const part = needed && traceColumns(trace, scale, this.#tiles, needed);
      const columns = part?.isSharp ? part : traceColumns(trace, scale, this.#tiles);
      return [{ id, trace, box, columns, ...tilesFor(trace, scale) }];
    });
    this.#tiles.want(
      traces.flatMap(({ onScreen }) => onScreen),
      traces.flatMap(({ nearby }) => nearby),
    );
    const hasHoles = traces.some(({ columns }) => columns.hasHoles);
    if (this.#holds(surface, hasHoles)) return false;

    surface.use('bg');
    surface.fill(0, 0, surface.width, surface.height);
    if (scene.paperGrid) paintPaperGrid(surface, scale, body);
    surface.use('border');
    for (const { box } of lanes) surface.fill(0, box.top + box.height - 1, surface.width, 1);
    for (const { marks } of scene.rows) if (marks) paintMarkLines(surface, scale, body, marks);
    for (const { marks, box } of lanes) if (marks) paintMarkLines(surface, scale, box, marks);
    const overlays = overlaysToPaint(scene.overlays, scale);
    for (const overlay of overlays) paintOverlay(surface, scale, body, overlay);

    for (const { id, trace, box, columns } of traces) {
      this.#images.get(id)?.paint(surface, scale, box, trace, columns);
      paintScaleBar(surface, box, pixelsPerUnit(trace, box), trace.unit);
    }
    for (const { bars, box } of lanes) if (bars) paintRibbon(surface, scale, box, bars);
    for (const overlay of overlays) paintOverlayLabel(surface, scale, body, overlay);
    for (const { marks, box } of lanes) if (marks) paintMarks(surface, scale, box, marks);
    for (const { faults, box } of lanes) if (faults) paintFaults(surface, scale, box, faults);
    for (const [i, { marks, bars, tiers }] of scene.rows.entries()) {
      const box = layout.rows[i];
      surface.use('panel');
      surface.fill(0, box.top, surface.width, box.height);
      surface.use('border');
      surface.fill(0, box.top + box.height - 1, surface.width, 1);
      if (marks) paintMarks(surface, scale, box, marks);
      if (bars) paintBars(surface, scale, box, bars, tiers);
    }
    paintTimeAxis(surface, scale, { top: body.top + body.height, height: AXIS_HEIGHT });
    if (hasHoles) this.#paintWaiting(surface, body);
    return traces.every(({ columns }) => columns.isSharp);
  }

  #awaitsSave(surface: Surface, { rows }: Scene): boolean {
    const isUnsaved = rows.some(({ marks }) => marks?.unsaved?.length);
    this.#unsavedSinceMs = isUnsaved ? (this.#unsavedSinceMs ?? performance.now()) : null;
    if (this.#unsavedSinceMs === null || performance.now() - this.#unsavedSinceMs >= SAVE_WAIT_MS) return false;
    surface.invalidate();
    return true;
  }

  #holds(surface: Surface, hasHoles: boolean): boolean {
    if (!hasHoles) {
      this.#holdUntilMs = null;
      return false;
    }
    this.#holdUntilMs ??= performance.now() + HOLD_MS;
    if (performance.now() >= this.#holdUntilMs) return false;
    surface.invalidate();
    return true;
  }

  #paintWaiting(surface: Surface, body: Box): void {
    const { failure } = this.#tiles;
    const message = failure === null ? 'Reading the signal…' : `The signal could not be read; trying again. ${failure}`;
    surface.use('panel');
    surface.fill(8, body.top + 8, surface.context.measureText(message).width + 16, 22);
    surface.use(failure === null ? 'muted' : 'danger');
    surface.text(message, 16, body.top + 20);
  }
}
