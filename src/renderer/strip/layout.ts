/** Where a strip's parts lie, in CSS pixels from its top. */
export const ROW_HEIGHT = 28;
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

export function layOut(height: number, rowCount: number, laneCount: number, scrollTop: number): StripLayout {
  const body = { top: rowCount * ROW_HEIGHT, height: height - rowCount * ROW_HEIGHT - AXIS_HEIGHT };
  const laneHeight = Math.max(LOWEST_LANE_HEIGHT, body.height / laneCount);
  return {
    body,
    rows: Array.from({ length: rowCount }, (_, i) => ({ top: i * ROW_HEIGHT, height: ROW_HEIGHT })),
    lanes: Array.from({ length: laneCount }, (_, i) => ({
      top: body.top + i * laneHeight - scrollTop,
      height: laneHeight,
    })),
  };
}

export function overlaps(a: Box, b: Box): boolean {
  return a.top < b.top + b.height && b.top < a.top + a.height;
}
