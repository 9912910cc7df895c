import { readAll, signalOf } from '../../src/core/recording/recording.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';

const inMemory = ({ channels }) => channels.map((channel) => signalOf(readAll(channel), channel.rate));
const timesOf = ({ samples, rate }) => Array.from(samples, (sample) => sample / rate);

/** A simulated recording as if it were a real one, and the truth that a real one lacks. */
export function simulatedRecord(options = {}, changes = {}) {
  const settings = { seed: 3, seconds: 30, rate: 500, fetalUv: 40, maternalUv: 150, noiseUv: 2, ...options };
  const { recording, fetal, fetalEcg } = simulate(settings);
  const record = {
    name: `sim${settings.seed}`,
    subject: `sim${settings.seed}`,
    abdominal: inMemory(recording),
    fetalS: timesOf(fetal),
    teaches: [{ startS: 0, endS: settings.seconds }],
    ...changes,
  };
  return { record, fetalEcg: inMemory(fetalEcg), whole: { startS: 0, endS: settings.seconds } };
}
