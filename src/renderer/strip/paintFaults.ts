import { firstAtOrAfter } from '../../core/beats/beats.ts';
import type { Faults } from '../../core/comparison/faults.ts';
import type { Box } from './layout.ts';
import { paintShape } from './paintMarks.ts';
import type { Surface } from './Surface.ts';
import type { TimeScale } from './TimeScale.ts';

export const FAULT_COLOURS = { missed: 'accent', extra: 'danger' } as const;

const WIDTH = 13;
/** On a page with fewer pixels a second than this, a tint as wide as a shape would cover several beats. */
const TINT_PIXELS_PER_S = 40;

/** A tinted column at each fault, with its shape at the lane's foot. Shapes that would overlap are drawn once. */
export function paintFaults(surface: Surface, scale: TimeScale, box: Box, { missedS, extraS }: Faults): void {
  const isClose = scale.pixelsPerS >= TINT_PIXELS_PER_S;
  for (const [kind, timesS] of [['missed', missedS] as const, ['extra', extraS] as const]) {
    const y = box.top + box.height - (isClose || kind === 'extra' ? 9 : 21);
    let lastX = -Infinity;
    for (let i = firstAtOrAfter(timesS, scale.startS); timesS[i] <= scale.endS; i++) {
      const x = scale.xOf(timesS[i]);
      if (x - lastX < WIDTH) continue;
      lastX = x;
      surface.use(FAULT_COLOURS[kind], 0.18);
      if (isClose) surface.fill(x - (WIDTH >> 1), box.top, WIDTH, box.height - 1);
      surface.use(FAULT_COLOURS[kind]);
      paintShape(surface, kind, x, y);
    }
  }
}
