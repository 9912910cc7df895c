import { useMemo, useState } from 'react';
import { durationS } from '../../../core/recording/recording.ts';
import { type Stretch, Viewport } from '../../strip/Viewport.ts';
import type { ChoiceProps } from '../choices.ts';
import { type Arrangement, arrangeLanes, type SetLane } from './arrangeLanes.ts';
import type { LoadedRecording } from './loadRecording.ts';

/** All that the one-recording view draws, and that its commands act on. */
export interface Lanes extends Arrangement, LoadedRecording, ChoiceProps {
  readonly viewport: Viewport;
  /** The lane that keys act on. */
  readonly active: SetLane | undefined;
  readonly selection: Stretch | null;
  /** By the id of the strip's lane. */
  readonly gains: Readonly<Record<string, number>>;
  activate(name: string): void;
  select(selection: Stretch | null): void;
  setGains(gains: Lanes['gains']): void;
}

export function useLanes(loaded: LoadedRecording, { choices, choose }: ChoiceProps, firstLane: string | null): Lanes {
  const { recording, reviewView } = loaded;
  const { startS, spanS } = reviewView;
  const [viewport] = useState(() => new Viewport(durationS(recording), recording.rate, { startS, spanS }));
  const [activeName, activate] = useState(firstLane);
  const [selection, select] = useState<Stretch | null>(null);
  const [gains, setGains] = useState<Lanes['gains']>({});
  const { scoring, hiddenNames } = choices;
  const arrangement = useMemo(() => arrangeLanes(loaded, scoring, hiddenNames), [loaded, scoring, hiddenNames]);
  const { shown, reference } = arrangement;
  const active =
    shown.find(({ set }) => set.name === activeName) ?? shown.find((lane) => lane !== reference) ?? reference;
  return { ...loaded, ...arrangement, choices, choose, viewport, active, selection, gains, activate, select, setGains };
}
