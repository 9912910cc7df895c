/** Where a strip's parts lie, in CSS pixels from its top. */
import type { Lane, Scene } from './lanes.ts';

export const ROW_HEIGHT = 28;
const TIER_HEIGHT = 16;
export const AXIS_HEIGHT = 22;
/** Any lower, and a fetal beat cannot be told from noise: more lanes scroll instead. */
export const LOWEST_LANE_HEIGHT = 48;

export interface Box {
  readonly top: number;
  readonly height: number;
}

export interface StripLayout {
  readonly rows: readonly Box[];
  readonly lanes: readonly Box[];
  /** The part in which the lanes scroll. */
  readonly body: Box;
}

export function rowHeight({ tiers = 1 }: Lane): number {
  return Math.max(ROW_HEIGHT, tiers * TIER_HEIGHT + 1);
}

export function layOut(height: number, scene: Scene, scrollTop: number): StripLayout {
  let bottom = 0;
  const rows = scene.rows.map((row) => {
    const box = { top: bottom, height: rowHeight(row) };
    bottom += box.height;
    return box;
  });
  const body = { top: bottom, height: height - bottom - AXIS_HEIGHT };
  const laneCount = scene.lanes.length;
  const laneHeight = Math.max(LOWEST_LANE_HEIGHT, body.height / laneCount);
  return {
    body,
    rows,
    lanes: Array.from({ length: laneCount }, (_, i) => ({
      top: body.top + i * laneHeight - scrollTop,
      height: laneHeight,
    })),
  };
}

export function overlaps(a: Box, b: Box): boolean {
  return a.top < b.top + b.height && b.top < a.top + a.height;
}
