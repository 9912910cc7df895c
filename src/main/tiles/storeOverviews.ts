import { setImmediate as nextTurn } from 'node:timers/promises';
import { minMax } from '../../core/display/minMax.ts';
import { bucketSamples, type SignalSource, tileSamples } from '../../core/display/tileGrid.ts';
import type { Study } from '../study/Study.ts';
import { type OpenSource, openSource } from './openSource.ts';
import { blankOverview, needsOverview, OVERVIEW_LEVEL, OverviewStore } from './OverviewStore.ts';

/** Makes the overviews that a long recording's channels and runs lack, so that its first viewer need not wait for them. */
export async function storeOverviews(study: Study, recordingId: number): Promise<void> {
  if (!needsOverview(study.recordings.get(recordingId).length)) return;
  const store = new OverviewStore(study.folder);
  const sources: SignalSource[] = [
    ...study.recordings
      .channels(recordingId)
      .flatMap((_, channel) => [true, false].map((filtered) => ({ recordingId, channel, filtered }))),
    ...study.runs.list(recordingId).map(({ id }) => ({ runId: id })),
  ];
  for (const source of sources) {
    try {
      const signal = openSource(study, source);
      if (needsOverview(signal.length) && !store.read(signal.key)) store.write(signal.key, await overviewOf(signal));
    } catch {
      // A signal that cannot be read is named by whatever shows it, and must not fail the work that is already stored.
    }
  }
}

async function overviewOf(signal: OpenSource): Promise<Float32Array> {
  const overview = blankOverview(signal.length);
  const [step, bucket] = [tileSamples(OVERVIEW_LEVEL - 1), bucketSamples(OVERVIEW_LEVEL)];
  for (let start = 0; start < signal.length; start += step) {
    overview.set(minMax(signal.read(start, Math.min(signal.length, start + step)), bucket), (2 * start) / bucket);
    await nextTurn();
  }
  return overview;
}
