import type { Bar } from './lanes.ts';
import type { Box } from './layout.ts';
import type { Surface } from './Surface.ts';
import type { TimeScale } from './TimeScale.ts';

const LABEL_INSET = 5;
const RIBBON_HEIGHT = 3;

function onScreen(
  surface: Surface,
  scale: TimeScale,
  bars: readonly Bar[],
): { bar: Bar; left: number; width: number }[] {
  return bars
    .filter(({ startS, endS }) => endS > scale.startS && startS < scale.endS)
    .map((bar) => {
      const left = Math.max(-3, scale.xOf(bar.startS));
      return { bar, left, width: Math.min(surface.width + 3, scale.xOf(bar.endS)) - left };
    });
}

/** A row of bars. Each has an edge at both ends to take hold of, and as much of its label as fits. */
export function paintBars(surface: Surface, scale: TimeScale, box: Box, bars: readonly Bar[], tiers = 1): void {
  const pitch = (box.height - 1) / tiers;
  const inset = tiers === 1 ? 4 : 1;
  for (const { bar, left, width } of onScreen(surface, scale, bars)) {
    const [top, height] = [box.top + (bar.tier ?? 0) * pitch + inset, pitch - 2 * inset];
    const edge = Math.min(bar.selected ? 3 : 1, width / 2);
    surface.use(bar.colour, bar.selected ? 0.36 : 0.18);
    surface.fill(left, top, width, height);
    surface.use(bar.colour);
    for (const x of [left, left + width - edge]) surface.fill(x, top, edge, height);
    if (bar.selected) for (const y of [top, top + height - 1]) surface.fill(left, y, width, 1);
    const room = width - 2 * LABEL_INSET;
    if (room < 8) continue;
    const fitting = Math.floor((bar.label.length * room) / surface.context.measureText(bar.label).width);
    const label = fitting >= bar.label.length ? bar.label : bar.label.slice(0, Math.max(1, fitting - 2)).trim();
    surface.use('text');
    surface.text(
      label === bar.label || label.length === 1 ? label : `${label}…`,
      Math.max(0, left) + LABEL_INSET,
      top + height / 2 + 1,
    );
  }
}

/** Bars as a thin line along the top of a lane, each with its label under its left end. */
export function paintRibbon(surface: Surface, scale: TimeScale, box: Box, bars: readonly Bar[]): void {
  for (const { bar, left, width } of onScreen(surface, scale, bars)) {
    surface.use(bar.colour);
    surface.fill(left, box.top + 1, width, RIBBON_HEIGHT);
    if (width < 18) continue;
    surface.fill(Math.max(0, left), box.top + 1, 14, 14);
    surface.use('bg');
    surface.text(bar.label, Math.max(0, left) + 7, box.top + 9, 'center');
  }
}
