import type { ReactNode } from 'react';
import type { Settings } from '../../core/extraction/method.ts';
import { networkInUse } from '../../core/extraction/networkOf.ts';
import { Field } from './Field.tsx';
import { useQuery } from './useQuery.ts';

/** The id of a model, by the id of its network. A network that is not listed runs with the study's default. */
export type ChosenModels = Readonly<Record<string, string>>;

interface ModelFieldProps {
  network: string | undefined;
  label?: string;
  chosen: ChosenModels;
  onChange(chosen: ChosenModels): void;
}

/** Chooses among a network's models, where the study has more than the shipped one. */
export function ModelField({ network, label = 'Model', chosen, onChange }: ModelFieldProps): ReactNode {
  const { data } = useQuery('models.list', {}, ['models']);
  const models = data?.filter((model) => model.network === network) ?? [];
  if (network === undefined || models.length < 2) return null;
  return (
    <Field label={label}>
      <select
        value={chosen[network] ?? models.find(({ isDefault }) => isDefault)?.id}
        onChange={({ target }) => onChange({ ...chosen, [network]: target.value })}
      >
        {models.map(({ id, name, isDefault }) => (
          <option key={id} value={id}>
            {`${name}, ${id.slice(0, 8)}${isDefault ? ' (default)' : ''}`}
          </option>
        ))}
      </select>
    </Field>
  );
}

/** The part of a request to `runs.start` that names its denoiser and those of the models that it uses. */
export function networksOfRun(
  chosen: ChosenModels,
  method: string,
  settings: Settings | undefined,
  denoise?: string,
): { denoise?: string; models?: ChosenModels } {
  const own = networkInUse(method, settings);
  const used = Object.entries(chosen).filter(([network]) => network === own || network === denoise);
  return { ...(denoise !== undefined && { denoise }), ...(used.length > 0 && { models: Object.fromEntries(used) }) };
}
