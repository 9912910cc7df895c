import type { Rhythm } from '../analyseRhythm.ts';
import type { SignalLoss } from '../signalLoss.ts';

export interface EventRow {
  readonly startS: number;
  readonly endS: number;
  readonly label: string;
  readonly detail: string;
}

const CAUSES: Readonly<Record<SignalLoss['cause'], string>> = {
  unusable: 'unusable',
  'no-beats': 'no beats',
  unverifiable: 'unverifiable',
};

/** The accelerations, decelerations and signal losses as they are listed, in order of time. */
export function eventRows({ events, signalLoss }: Rhythm): EventRow[] {
  const lasting = (startS: number, endS: number): string => `${(endS - startS).toFixed(endS - startS < 10 ? 1 : 0)} s`;
  return [
    ...events.map(({ kind, startS, endS, changeBpm }) => ({
      startS,
      endS,
      label: kind === 'acceleration' ? 'Acceleration' : 'Deceleration',
      detail: `${changeBpm > 0 ? '+' : '−'}${Math.abs(changeBpm).toFixed(0)} bpm, ${lasting(startS, endS)}`,
    })),
    ...signalLoss.map(({ startS, endS, cause }) => ({
      startS,
      endS,
      label: 'Signal loss',
      detail: `${CAUSES[cause]}, ${lasting(startS, endS)}`,
    })),
  ].sort((a, b) => a.startS - b.startS);
}
