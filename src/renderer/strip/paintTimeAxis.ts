import { formatTime } from './formatTime.ts';
import type { Box } from './layout.ts';
import type { Surface } from './Surface.ts';
import type { TimeScale } from './TimeScale.ts';

const STEPS_S = [
  0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200,
  21600, 86400,
];
const LABEL_SPACING = 84;
/** ECG paper has a small square every 40 ms and a large one every five; each coarser step is five again. */
const PAPER_SQUARE_S = 0.04;
const SMALLEST_SQUARE = 4;

function multiplesOnScreen(scale: TimeScale, stepS: number): number[] {
  const first = Math.ceil(scale.startS / stepS);
  return Array.from({ length: Math.floor(scale.endS / stepS) - first + 1 }, (_, i) => first + i);
}

export function paintTimeAxis(surface: Surface, scale: TimeScale, box: Box): void {
  const stepS = STEPS_S.find((step) => step * scale.pixelsPerS >= LABEL_SPACING) ?? scale.endS;
  const decimals = Math.max(0, -Math.floor(Math.log10(stepS)));
  surface.use('panel');
  surface.fill(0, box.top, surface.width, box.height + 1);
  surface.use('border');
  surface.fill(0, box.top, surface.width, 1);
  surface.use('muted');
  for (const multiple of multiplesOnScreen(scale, stepS)) {
    const x = scale.xOf(multiple * stepS);
    const label = formatTime(multiple * stepS, decimals);
    surface.fill(x, box.top, 1, 5);
    if (x + 4 + surface.context.measureText(label).width > surface.width) continue;
    surface.text(label, x + 4, box.top + box.height / 2 + 1);
  }
}

/** Squares as on ECG paper. They measure time alone: each lane has its own scale bar. */
export function paintPaperGrid(surface: Surface, scale: TimeScale, box: Box): void {
  let squareS = PAPER_SQUARE_S;
  while (squareS * scale.pixelsPerS < SMALLEST_SQUARE) squareS *= 5;
  for (const [colour, stepS] of [
    ['grid', squareS],
    ['grid-strong', 5 * squareS],
  ] as const) {
    surface.use(colour);
    for (const multiple of multiplesOnScreen(scale, stepS)) {
      surface.fill(scale.xOf(multiple * stepS), box.top, 0, box.height);
    }
    for (let y = 0; y < box.height; y += stepS * scale.pixelsPerS) surface.fill(0, box.top + y, surface.width, 0);
  }
}
