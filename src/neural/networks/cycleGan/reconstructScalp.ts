import { bridgeAndResample, type CleanChannel } from '../../../core/extraction/cleanChannels.ts';
import { interleave } from '../../inference/interleave.ts';
import { inWindows, type PreparedWindow } from '../../inference/inWindows.ts';
import type { Measured, Reconstruction, RunModel } from '../../network.ts';
import { blendBySureness } from './blendBySureness.ts';
import { viewsOf } from './views.ts';
import { CHANNELS, type Filters, WINDOW } from './window.ts';

const WINDOWING = { length: WINDOW, overlap: WINDOW / 2 };

/** What a scalp electrode would show, as a generator draws it from each group of four live channels. */
export async function reconstructScalp(
  { abdominal, rate }: Measured,
  filters: Filters,
  run: RunModel,
): Promise<Reconstruction> {
  const live = abdominal
    .flatMap((channel) => bridgeAndResample(channel, rate) ?? [])
    .map(({ samples, missing }) => ({ samples: filters.abdominal(samples), missing }));
  const waveforms: CleanChannel[] = [];
  for (let first = 0; first < live.length; first += CHANNELS) {
    // The last group is filled up from the one before.
    waveforms.push(await drawFrom(live.slice(0, first + CHANNELS).slice(-CHANNELS), run));
  }
  return { waveforms, channelNote: noteOn(live.length) };
}

async function drawFrom(group: readonly CleanChannel[], run: RunModel): Promise<CleanChannel> {
  const drawn: Float64Array[] = [];
  for (const view of viewsOf(group.map(({ samples }) => samples))) {
    const prepare = (window: Float64Array[]): PreparedWindow => ({
      input: interleave(window),
      restore: (output) => [output],
    });
    drawn.push(...(await inWindows(view, WINDOWING, run, prepare)));
  }
  const missing = group[0].missing.map((_, i) => (group.every((channel) => channel.missing[i]) ? 1 : 0));
  return { samples: blendBySureness(drawn), missing };
}

function noteOn(liveCount: number): string | undefined {
  if (liveCount === CHANNELS) return undefined;
  return liveCount < CHANNELS
    ? `The network takes ${CHANNELS} channels and fewer were live, so those were repeated.`
    : `The network takes ${CHANNELS} channels, so it ran on each group of ${CHANNELS}, and the clearest waveform was kept.`;
}
