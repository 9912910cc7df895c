import { useEffect, useState } from 'react';
import { LONGEST_EXCERPT_S } from '../../../core/comparison/beatShapes.ts';
import { api } from '../../connection/api.ts';
import type { Stretch, Viewport } from '../../strip/Viewport.ts';
import { messageOf } from '../../ui/toasts.ts';
import type { SetLane } from './arrangeLanes.ts';
import type { LaneExcerpt } from './figures.ts';

/** Plots wait until scrolling and selecting have paused for this long, so that neither stutters. */
const SETTLE_MS = 300;
/** A shorter selection, such as one disagreement, holds too few beats for an average or a spectrum. */
const SHORTEST_SELECTION_S = 3;

export type Excerpts = (Stretch & { readonly excerpts: readonly LaneExcerpt[] }) | { readonly error: string };

/** The selection; else the part of the recording, on a grid of `spanS`, that holds the middle of the page. */
function stretchToPlot({ middleS, durationS }: Viewport, selection: Stretch | null, spanS: number): Stretch {
  if (selection && selection.endS - selection.startS >= SHORTEST_SELECTION_S) {
    return { startS: selection.startS, endS: Math.min(selection.endS, selection.startS + LONGEST_EXCERPT_S) };
  }
  const startS = Math.max(0, Math.min(durationS - spanS, Math.floor(middleS / spanS) * spanS));
  return { startS, endS: Math.min(durationS, startS + spanS) };
}

/** The waveforms of some lanes, which must be memoised, where the user is looking. */
export function useExcerpts(
  lanes: readonly SetLane[],
  viewport: Viewport,
  selection: Stretch | null,
  { spanS, filtered }: { spanS: number; filtered: boolean },
): Excerpts | undefined {
  const [{ startS, endS }, setStretch] = useState(() => stretchToPlot(viewport, selection, spanS));
  const [result, setResult] = useState<Excerpts>();
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const settle = (): void => {
      clearTimeout(timer);
      timer = setTimeout(() => setStretch(stretchToPlot(viewport, selection, spanS)), SETTLE_MS);
    };
    settle();
    const stop = viewport.store.subscribe(settle);
    return () => {
      clearTimeout(timer);
      stop();
    };
  }, [viewport, selection, spanS]);

  useEffect(() => {
    let isWanted = true;
    const part = { startS, spanS: Math.min(LONGEST_EXCERPT_S, endS - startS) };
    const reads = lanes.map(async (lane) => {
      const source = 'runId' in lane.signal.source ? lane.signal.source : { ...lane.signal.source, filtered };
      return { lane, excerpt: await api.call('compare.excerpt', { source, ...part }) };
    });
    void Promise.all(reads)
      .then(
        (excerpts) => ({ startS, endS, excerpts }),
        (error: unknown) => ({ error: messageOf(error) }),
      )
      .then((outcome) => isWanted && setResult(outcome));
    return () => void (isWanted = false);
  }, [lanes, startS, endS, filtered]);
  return result;
}
