/** What a strip draws, as plain data. */
import type { Beats } from '../../core/beats/beats.ts';
import type { Faults } from '../../core/comparison/faults.ts';
import type { Segment } from '../../core/beats/segments.ts';
import type { SignalSource } from '../../core/display/tileGrid.ts';
import type { Swing } from '../../core/display/typicalSwing.ts';
import type { Stretch } from './Viewport.ts';
import type { Colour } from './palette.ts';

export interface Trace {
  readonly source: SignalSource;
  readonly rate: number;
  readonly length: number;
  readonly unit: string;
  readonly swing: Swing;
  /** At 1 the usual swing nearly fills the lane. */
  readonly gain: number;
  readonly colour: Colour;
}

/** A change that is proposed and not made: a beat to add, or one to take away. A move is one of each. */
export interface Ghost {
  readonly timeS: number;
  readonly action: 'add' | 'remove';
}

export interface Marks {
  readonly beats: Beats;
  readonly colour: Colour;
  /** How strongly, from 0 to 1, each mark's line runs on through all the lanes below. */
  readonly lineOpacity: number;
  readonly selected?: Stretch | null;
  /** Samples whose last change is not yet on disk, whether or not a beat is still there. */
  readonly unsaved?: readonly number[];
  /** No interval is written across an unusable one. */
  readonly segments?: readonly Segment[];
  readonly ghosts?: readonly Ghost[];
}

/** A labelled stretch in one row or lane. */
export interface Bar extends Stretch {
  readonly colour: Colour;
  readonly label: string;
  /** In a row, bars that overlap lie in different tiers, counted from 0 at the top. */
  readonly tier?: number;
  readonly selected?: boolean;
}

export interface Lane {
  readonly id: string;
  readonly label: string;
  readonly trace?: Trace;
  readonly marks?: Marks;
  /** They fill a row, and run as a thin ribbon along the top of a lane. */
  readonly bars?: readonly Bar[];
  /** How many tiers a row of bars has. */
  readonly tiers?: number;
  /** Where its marks depart from another train's. */
  readonly faults?: Faults;
}

/** A tinted stretch across all lanes, or a line if it has no length. */
export interface Overlay extends Stretch {
  readonly colour: Colour;
  readonly label?: string;
  readonly dashed?: boolean;
}

export interface Scene {
  /** Thin rows of marks that stay at the top. */
  readonly rows: readonly Lane[];
  /** These share the rest of the height, and scroll if there are too many. */
  readonly lanes: readonly Lane[];
  readonly overlays: readonly Overlay[];
  readonly paperGrid: boolean;
}
