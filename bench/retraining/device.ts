import { readAll, signalOf } from '../../src/core/recording/recording.ts';
import { seededRandom } from '../../src/core/signal/random.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import type { Labelled } from '../support/publicData.ts';

/** A radio sends a packet about this often, which is a usual fetal interval, and its pulse is as wide as a fetal QRS. */
const PACKETS = { everyS: [0.38, 0.5], jitterS: 0.004, widthS: 0.011, cycleHz: 38, fetalShare: [1, 2] } as const;

/** A minute from a two-channel wearable whose radio leaves a pulse in both channels with each packet. */
export function wearableRecording(seed: number): Labelled {
  const { recording, fetal, settings } = simulate({ seed, channels: 2, rate: 500, name: `wearable-${seed}` });
  const random = seededRandom(seed).fork('radio');
  const { rate, length } = recording;
  const everyS = random.uniform(...PACKETS.everyS);
  const pulses = new Float64Array(length);
  for (let timeS = random.uniform(0, everyS); timeS < length / rate; timeS += random.normal(everyS, PACKETS.jitterS)) {
    const [from, to] = [-4, 4].map((widths) => Math.round((timeS + widths * PACKETS.widthS) * rate));
    for (let i = Math.max(0, from); i < Math.min(length, to); i++) {
      const offS = i / rate - timeS;
      pulses[i] = Math.sin(2 * Math.PI * PACKETS.cycleHz * offS) * Math.exp(-0.5 * (offS / PACKETS.widthS) ** 2);
    }
  }
  const channels = recording.channels.map((channel) => {
    const height = 0.5 * settings.fetalUv * random.uniform(...PACKETS.fetalShare);
    const samples = Float64Array.from(readAll(channel), (value, i) => value + height * pulses[i]);
    return { ...channel, ...signalOf(samples, rate) };
  });
  return { recording: { ...recording, channels }, reference: fetal };
}
