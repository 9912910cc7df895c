import { useMemo } from 'react';
import { calipersKey, type RhythmView } from '../../core/rhythm/rhythmView.ts';
import type { AverageBeat } from '../../core/rhythm/shape/averageBeat.ts';
import {
  CALIPER_NAMES,
  type CaliperName,
  caliperRangeMs,
  type Calipers,
  combineCalipers,
} from '../../core/rhythm/shape/calipers.ts';
import { proposeCalipers } from '../../core/rhythm/shape/proposeCalipers.ts';
import { clamp } from '../../core/signal/statistics.ts';
import type { BeatSetSummary } from '../../main/api/model.ts';
import type { ChangeView } from './useRhythmView.ts';

/** Where the handle of a caliper that is not placed waits, near where a fetus usually has it. */
const WAITING_MS: Readonly<Record<CaliperName, number>> = {
  pOnset: -125,
  qrsOnset: -25,
  qrsEnd: 25,
  tPeak: 160,
  tEnd: 220,
};

export interface CaliperState {
  readonly placed: Calipers;
  readonly moved: Calipers;
  handleMs(name: CaliperName): number;
  move(name: CaliperName, ms: number): void;
  /** Gives these back to the proposal. */
  reset(names?: readonly CaliperName[]): void;
}

export function useCalipers(
  beat: AverageBeat | undefined,
  sets: readonly BeatSetSummary[],
  fetalSetId: number,
  [view, changeView]: readonly [RhythmView, ChangeView],
): CaliperState {
  const proposed = useMemo(() => (beat ? proposeCalipers(beat) : {}), [beat]);
  const key = beat ? calipersKey(sets, fetalSetId, beat.channel) : '';
  const moved = view.moved[key] ?? {};
  const placed = beat ? combineCalipers(beat, proposed, moved) : {};
  const fitted = (name: CaliperName, ms: number): number =>
    beat ? clamp(Math.round(ms), ...caliperRangeMs(beat, placed, name)) : ms;
  const keep = (calipers: Calipers, channel = view.channel): void =>
    changeView({ channel, moved: { ...view.moved, [key]: calipers } });
  return {
    placed,
    moved,
    handleMs: (name) => placed[name] ?? fitted(name, WAITING_MS[name]),
    // The channel is kept too, or an edit could make another the clearest and hide these calipers.
    move: (name, ms) => keep({ ...moved, [name]: fitted(name, ms) }, beat?.channel),
    reset: (names = CALIPER_NAMES) =>
      keep(Object.fromEntries(Object.entries(moved).filter(([name]) => !names.includes(name as CaliperName)))),
  };
}
