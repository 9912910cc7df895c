import type { Box } from './layout.ts';
import type { Surface } from './Surface.ts';

/** A bar of a round number of units, at the box's right edge. */
export function paintScaleBar(surface: Surface, box: Box, unitPixels: number, unit: string): void {
  const mostUnits = Math.min(56, 0.6 * box.height) / unitPixels;
  const decade = 10 ** Math.floor(Math.log10(mostUnits));
  const units = Number((decade * ([5, 2].find((step) => step * decade <= mostUnits) ?? 1)).toPrecision(1));
  const height = units * unitPixels;
  const label = `${units} ${unit}`.trim();
  const [x, bottom] = [surface.width - 9, box.top + box.height - 5];
  const labelWidth = surface.context.measureText(label).width;
  surface.use('bg', 0.85);
  surface.fill(x - labelWidth - 8, bottom - 13, labelWidth + 8, 14);
  surface.fill(x - 2, bottom - height - 1, 6, height + 2);
  surface.use('muted');
  surface.fill(x, bottom - height, 2, height);
  surface.text(label, x - 5, bottom - 5, 'right');
}
