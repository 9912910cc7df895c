import { medianBeat } from '../../src/core/extraction/maternal/medianBeat.ts';
import { readAll, signalOf } from '../../src/core/recording/recording.ts';
import { bridgeGaps } from '../../src/core/signal/gaps.ts';
import { bandPass } from '../../src/core/signal/zeroPhase.ts';
import type { Labelled } from '../support/publicData.ts';

const REACH_S = 0.1;

/** Takes half the average fetal beat away at each reference beat. The median keeps the mother out of that average. */
export function halveFetus({ recording, reference }: Labelled): Labelled {
  const beats = [...reference.samples];
  const reach = Math.round(REACH_S * recording.rate);
  const channels = recording.channels.map((channel) => {
    const samples = new Float64Array(readAll(channel));
    const average = medianBeat(bandPass(bridgeGaps(samples.slice()), [3, Infinity], channel.rate), beats, reach, reach);
    for (const beat of beats) {
      for (let k = -reach; k <= reach; k++) samples[beat + k] -= 0.5 * average[k + reach] * (1 - (k / reach) ** 8);
    }
    return { ...channel, ...signalOf(samples, channel.rate) };
  });
  return { recording: { ...recording, channels }, reference };
}
