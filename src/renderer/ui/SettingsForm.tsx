import type { ReactNode } from 'react';
import type { Settings, SettingSpec, SettingValue } from '../../core/extraction/method.ts';
import { Field } from './Field.tsx';

interface SettingsFormProps {
  specs: Readonly<Record<string, SettingSpec>>;
  /** Only what the user changed. A number stays as typed, which `resolveSettings` accepts. */
  chosen: Settings;
  onChange(chosen: Settings): void;
}

/** A control for each of a method's settings. Inside a form, the browser holds numbers to their limits. */
export function SettingsForm({ specs, chosen, onChange }: SettingsFormProps): ReactNode {
  return Object.entries(specs).map(([name, spec]) => (
    <Field key={name} label={name} hint={spec.description}>
      <Control
        spec={spec}
        value={chosen[name] ?? spec.default}
        onChange={(value) => onChange({ ...chosen, [name]: value })}
      />
    </Field>
  ));
}

interface ControlProps {
  spec: SettingSpec;
  value: SettingValue;
  onChange(value: SettingValue): void;
}

function Control({ spec, value, onChange }: ControlProps): ReactNode {
  if (spec.type === 'boolean') {
    return <input type="checkbox" checked={value === true} onChange={(event) => onChange(event.target.checked)} />;
  }
  if (spec.type === 'choice') {
    return (
      <select value={String(value)} onChange={(event) => onChange(event.target.value)}>
        {spec.choices.map((choice) => (
          <option key={choice}>{choice}</option>
        ))}
      </select>
    );
  }
  return (
    <input
      type="number"
      required
      min={spec.min}
      max={spec.max}
      step={spec.whole ? 1 : 'any'}
      value={String(value)}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}
