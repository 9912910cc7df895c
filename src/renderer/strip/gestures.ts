import type { Lane } from './lanes.ts';

/** Where on a strip the pointer is. */
export interface StripPoint {
  readonly timeS: number;
  /** The time that a CSS pixel spans. */
  readonly pixelS: number;
  /** The row or lane under the pointer; none on the time axis. */
  readonly lane: Lane | undefined;
  /** How far down that row or lane, from 0 to 1. */
  readonly depth: number;
  readonly shift: boolean;
  /** Alt, Control or Command: some desktops keep one of them for themselves. */
  readonly modifier: boolean;
}

export interface Drag {
  move(point: StripPoint): void;
  drop(point: StripPoint): void;
  cancel(): void;
}

/** What a screen makes of the pointer. Scrolling and zooming are the strip's own. */
export interface Gestures {
  click(point: StripPoint): void;
  doubleClick(point: StripPoint): void;
  rightClick(point: StripPoint): void;
  /** What a drag from here does. With none, it scrolls. */
  dragFrom(point: StripPoint): Drag | undefined;
  /** A CSS cursor. */
  cursorAt(point: StripPoint): string;
}
