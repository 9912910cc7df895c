import { InputError } from '../InputError.ts';
import type { MethodDescription, Settings, SettingSpec, SettingValue } from './method.ts';

/** A method's defaults with the user's choices over them. A choice may be text, as on a command line. */
export function resolveSettings(method: Pick<MethodDescription, 'id' | 'settings'>, chosen: Settings = {}): Settings {
  const names = Object.keys(method.settings);
  const unknown = Object.keys(chosen).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new InputError(`${method.id} has no setting "${unknown}". It has: ${names.join(', ') || 'none'}.`);
  }
  return Object.fromEntries(
    Object.entries(method.settings).map(([name, spec]) => {
      const value = parse(spec, chosen[name] ?? spec.default);
      if (value !== undefined) return [name, value];
      throw new InputError(`The setting ${name} of ${method.id} must be ${allowed(spec)}, not "${chosen[name]}".`);
    }),
  );
}

function parse(spec: SettingSpec, given: SettingValue): SettingValue | undefined {
  const text = String(given).trim();
  if (spec.type === 'choice') return spec.choices.find((choice) => choice === text);
  if (spec.type === 'boolean') return [true, false].find((value) => String(value) === text);
  const value = text === '' ? NaN : Number(text);
  return value >= spec.min && value <= spec.max && (!spec.whole || Number.isInteger(value)) ? value : undefined;
}

function allowed(spec: SettingSpec): string {
  if (spec.type === 'choice') return `one of ${spec.choices.join(', ')}`;
  if (spec.type === 'boolean') return 'true or false';
  return `a ${spec.whole ? 'whole ' : ''}number from ${spec.min} to ${spec.max}`;
}
