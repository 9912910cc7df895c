import type { Random } from '../signal/random.ts';
import type { Episode } from './episodes.ts';
import { mainsHum } from './mainsHum.ts';
import type { SimulationSettings } from './simulationSettings.ts';
import { scaled, type Source } from './source.ts';

/** What an open input picks up from the mains. */
const OPEN_INPUT_HUM_UV = 400;

/** What the recorder keeps of an abdominal channel: nothing while its electrode is off, and nothing out of range. */
export function withRecorderFaults(
  skin: Source,
  losses: readonly Episode[],
  settings: SimulationSettings,
  random: Random,
): Source {
  const { rate, clipUv, lostElectrode } = settings;
  const openInput: Source =
    lostElectrode === 'hum'
      ? scaled(mainsHum(settings.mainsHz, rate, random)(random), OPEN_INPUT_HUM_UV)
      : (start, end) => new Float64Array(end - start).fill(lostElectrode === 'flat' ? 0 : NaN);
  const clipped = settings.clippedSamples === 'held' ? clipUv : NaN;
  return (start, end) => {
    const samples = skin(start, end);
    for (const { startS, endS } of losses) {
      const [from, to] = [Math.max(start, Math.round(startS * rate)), Math.min(end, Math.round(endS * rate))];
      if (from < to) samples.set(openInput(from, to), from - start);
    }
    return clipUv > 0 ? samples.map((uv) => (Math.abs(uv) > clipUv ? Math.sign(uv) * clipped : uv)) : samples;
  };
}
