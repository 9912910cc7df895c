import type { ReactNode } from 'react';
import { MARK_SHAPES, type MarkShape } from './markShapes.ts';
import type { Colour } from './palette.ts';

/** A mark as the strip draws it. */
export function MarkIcon({ shape, colour }: { shape: MarkShape; colour: Colour }): ReactNode {
  const { path, filled } = MARK_SHAPES[shape];
  const paint = `var(--${colour})`;
  return (
    <svg aria-hidden width={14} height={14} viewBox="-7 -7 14 14" style={{ flex: 'none' }}>
      <path d={path} style={filled ? { fill: paint } : { fill: 'none', stroke: paint, strokeWidth: 1.5 }} />
    </svg>
  );
}
