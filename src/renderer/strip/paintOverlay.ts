import type { Overlay } from './lanes.ts';
import type { Box } from './layout.ts';
import { paintDashes } from './paintMarks.ts';
import type { Surface } from './Surface.ts';
import type { TimeScale } from './TimeScale.ts';

/** A page of hours can have thousands. Those thinner than a pixel would make a wash, and the trend shows them better. */
const MOST_OVERLAYS = 400;
const LABEL_PADDING = 5;

export function overlaysToPaint(overlays: readonly Overlay[], scale: TimeScale): Overlay[] {
  const onPage = overlays.filter(({ startS, endS }) => endS >= scale.startS && startS <= scale.endS);
  if (onPage.length <= MOST_OVERLAYS) return onPage;
  return onPage.filter(({ startS, endS }) => endS === startS || (endS - startS) * scale.pixelsPerS >= 1);
}

export function paintOverlay(surface: Surface, scale: TimeScale, box: Box, overlay: Overlay): void {
  const left = Math.max(-1, scale.xOf(overlay.startS));
  const width = Math.min(surface.width, scale.xOf(overlay.endS)) - left;
  if (overlay.endS > overlay.startS) {
    surface.use(overlay.colour, 0.11);
    surface.fill(left, box.top, width, box.height);
  } else if (overlay.dashed) {
    surface.use(overlay.colour);
    paintDashes(surface, left, box);
  } else {
    // Pale and wide, since a solid line would pass for the peak that it stands on.
    surface.use(overlay.colour, 0.22);
    surface.fill(left - 1, box.top, 3, box.height);
    surface.use(overlay.colour);
    for (const y of [box.top, box.top + box.height - 3]) surface.fill(left - 3, y, 7, 3);
  }
}

/** Painted after the traces, since a doubtful stretch is often one in which they fill their lanes. */
export function paintOverlayLabel(surface: Surface, scale: TimeScale, box: Box, overlay: Overlay): void {
  const left = Math.max(0, scale.xOf(overlay.startS));
  const room = scale.xOf(overlay.endS) - left;
  if (!overlay.label || room < 2 * LABEL_PADDING) return;
  const width = surface.context.measureText(overlay.label).width + 2 * LABEL_PADDING;
  if (width > room) return;
  surface.use('bg', 0.9);
  surface.fill(left, box.top + box.height - 17, width, 17);
  surface.use(overlay.colour);
  surface.text(overlay.label, left + LABEL_PADDING, box.top + box.height - 8);
}
