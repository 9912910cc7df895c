import type { MethodDescription, Settings } from '../extraction/method.ts';
import { resolveSettings } from '../extraction/resolveSettings.ts';
import { InputError } from '../InputError.ts';
import { type Random, seededRandom } from '../signal/random.ts';
import { PRESETS } from './presets.ts';
import { SIMULATION_SETTINGS, type SimulationSettings } from './simulationSettings.ts';

const SIMULATOR: MethodDescription = {
  id: 'simulate',
  kind: 'extractor',
  description: '',
  version: '',
  settings: SIMULATION_SETTINGS,
};

/** Every setting, checked. The user's choices go over the preset, and the preset over what the seed draws. */
export function resolveSimulationSettings(seed: number, presetId: string, chosen: Settings = {}): SimulationSettings {
  if (!Number.isSafeInteger(seed) || seed < 0) {
    throw new InputError(`The seed must be a whole number from 0 to ${Number.MAX_SAFE_INTEGER}, not "${seed}".`);
  }
  const preset = PRESETS.find(({ id }) => id === presetId);
  if (!preset) {
    throw new InputError(`There is no preset "${presetId}". Choose from: ${PRESETS.map(({ id }) => id).join(', ')}.`);
  }
  const check = (settings: Settings): SimulationSettings => resolveSettings(SIMULATOR, settings) as SimulationSettings;
  const random = seededRandom(seed);
  const drawn = drawSubject(random.fork('subject'));
  const settings = check({
    ...drawn,
    ...preset.settings(check({ ...drawn, ...chosen }), random.fork('preset')),
    ...chosen,
  });
  if (settings.poorChannels > settings.channels) {
    throw new InputError(`poorChannels is ${settings.poorChannels}, but channels is only ${settings.channels}.`);
  }
  return settings;
}

/** A subject whose fetal ECG is clear, as in the better public records. The preset `varied` spans them all. */
function drawSubject(random: Random): Partial<SimulationSettings> {
  const fetalRateBpm = random.uniform(122, 158);
  const fetalUv = random.logUniform(13, 45);
  const drawn = {
    fetalRateBpm,
    fetalUv,
    twinRateBpm: fetalRateBpm + (fetalRateBpm > 140 ? -1 : 1) * random.uniform(7, 18),
    twinUv: fetalUv * random.uniform(0.6, 0.95),
    maternalRateBpm: random.uniform(68, 100),
    maternalUv: fetalUv * random.logUniform(3, 14),
    breathsPerMin: random.uniform(13, 21),
    noiseUv: random.logUniform(1.2, 3),
    muscleUv: random.logUniform(0.4, 1.8),
    wanderUv: random.logUniform(4, 80),
    mainsUv: random.logUniform(0.1, 4),
  };
  return Object.fromEntries(Object.entries(drawn).map(([name, value]) => [name, Number(value.toPrecision(3))]));
}
