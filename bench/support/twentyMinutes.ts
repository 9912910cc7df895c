import { type Channel, readAll, type Recording, signalOf } from '../../src/core/recording/recording.ts';
import { DEVELOPMENT_SET, loadLabelled } from './publicData.ts';

const MINUTES = 20;

/** Twenty development records end to end. The subject changes each minute, which makes the search work hardest. */
export async function twentyMinutes(): Promise<Recording> {
  const parts = (await Promise.all(DEVELOPMENT_SET.slice(0, MINUTES).map(loadLabelled))).map(
    ({ recording }) => recording,
  );
  const [first] = parts;
  const channels = first.channels.map((channel, c): Channel => {
    const samples = new Float64Array(MINUTES * first.length);
    parts.forEach((part, minute) => samples.set(readAll(part.channels[c]), minute * first.length));
    return { ...channel, ...signalOf(samples, channel.rate) };
  });
  return { ...first, name: 'long', length: channels[0].length, channels };
}
