import type { Settings, SettingSpec } from '../../core/extraction/method.ts';
import { InputError } from '../../core/InputError.ts';
import { resolveSimulationSettings } from '../../core/simulation/resolveSimulationSettings.ts';
import { SIMULATION_SETTINGS } from '../../core/simulation/simulationSettings.ts';

/** The simulator's settings, each with the value that this seed and preset give it as its default. */
export function drawnSpecs(seed: number, preset: string, chosen: Settings): [string, SettingSpec][] {
  const resolved = (settings: Settings): Settings | undefined => {
    try {
      return resolveSimulationSettings(seed, preset, settings);
    } catch (error) {
      // Half-typed input is not yet a mistake. The back end reports what is still wrong on submitting.
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };
  const values = resolved(chosen) ?? resolved({}) ?? {};
  return Object.entries(SIMULATION_SETTINGS).map(([name, spec]) => [
    name,
    { ...spec, default: values[name] ?? spec.default } as SettingSpec,
  ]);
}
