import type { ComponentProps, ReactNode } from 'react';
import type { ModelSummary } from '../../../main/api/trainingModel.ts';
import { Field } from '../../ui/Field.tsx';
import { SettingsForm } from '../../ui/SettingsForm.tsx';
import { useQuery } from '../../ui/useQuery.ts';
import { NetworkSelect } from '../NetworkSelect.tsx';
import type { OfferedNetwork } from '../trainPlace.ts';
import type { ChangeForm, Offer, TrainForm, Wish } from './trainForm.ts';

const QUALITIES = { usable: 'All but C', graded: 'Marked A or B', a: 'Marked A' };

interface Props {
  offer: Offer;
  network: OfferedNetwork;
  /** Of that network. */
  models: readonly ModelSummary[];
  form: TrainForm;
  change: ChangeForm;
  wish: Wish;
  usualSteps: number | undefined;
}

export function SetupPanel(props: Props): ReactNode {
  const { offer, network, models, form, change, wish, usualSteps } = props;
  const { fromId, options = {} } = wish;
  const from = models.find(({ id }) => id === fromId);
  const changeStart = (start: NonNullable<TrainForm['starts'][string]>): void =>
    change({ starts: { ...form.starts, [network.id]: start } });
  const number = (
    field: 'steps' | 'learningRateScale' | 'seed' | 'threads',
    usual?: number,
  ): ComponentProps<'input'> => ({
    type: 'number',
    value: form[field],
    placeholder: String(usual ?? 'As usual'),
    onChange: ({ target }) => change({ [field]: target.value }),
  });
  return (
    <>
      <section className="stack">
        <h3>Model</h3>
        <Field label="Network" hint={network.description}>
          <NetworkSelect networks={offer.networks} chosen={network.id} />
        </Field>
        <Field label="Start from">
          <select
            value={fromId ?? ''}
            onChange={({ target }) => changeStart({ fromId: target.value || null, options: {} })}
          >
            {models.map(({ id, name, isDefault }) => (
              <option key={id} value={id}>
                {isDefault ? `${name} (the default)` : name}
              </option>
            ))}
            <option value="">No model</option>
          </select>
        </Field>
        <div className="train-pair">
          <Field label="Name">
            <input
              maxLength={200}
              placeholder="Numbered"
              value={form.name}
              onChange={({ target }) => change({ name: target.value })}
            />
          </Field>
          <Field label="Steps">
            <input min={1} max={1e8} {...number('steps', usualSteps)} />
          </Field>
        </div>
      </section>
      <DataFields {...props} />
      <details>
        <summary>More settings</summary>
        <div className="stack">
          <Field
            label="Learning rate"
            hint="Times the network’s own. It is lower from a trained model, which would forget."
          >
            <input
              min={1e-6}
              max={100}
              step="any"
              {...number('learningRateScale', from ? offer.fineTuning.learningRateScale : 1)}
            />
          </Field>
          <div className="train-pair">
            <Field label="Seed">
              <input min={0} {...number('seed', 1)} />
            </Field>
            <Field label="Threads">
              <input min={1} max={256} {...number('threads', offer.threads)} />
            </Field>
          </div>
          <SettingsForm
            specs={network.options}
            chosen={{ ...from?.options, ...options }}
            onChange={(chosen) => changeStart({ fromId, options: chosen })}
          />
        </div>
      </details>
    </>
  );
}

function DataFields({ form: { filters }, change, wish }: Props): ReactNode {
  const { data: annotators = [] } = useQuery('team.annotators', {}, ['recordings']);
  const filter = (part: Partial<TrainForm['filters']>): void => change({ filters: { ...filters, ...part } });
  return (
    <section className="stack">
      <h3>Data</h3>
      <div className="train-pair">
        <Field label="Quality">
          <select
            value={filters.quality}
            onChange={({ target }) => filter({ quality: target.value as keyof typeof QUALITIES })}
          >
            {Object.entries(QUALITIES).map(([value, label]) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </select>
        </Field>
        <Field label="Curated by">
          <select
            value={filters.annotator ?? ''}
            onChange={({ target }) => filter({ annotator: target.value || undefined })}
          >
            <option value="">Anyone</option>
            {annotators.map(({ name }) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
        </Field>
      </div>
      <Field label="Only the beats of a consensus">
        <input
          type="checkbox"
          checked={filters.consensus}
          onChange={({ target }) => filter({ consensus: target.checked })}
        />
      </Field>
      <Field label="Imported reference beats too" hint="Over the whole of their recordings, curated or not.">
        <input
          type="checkbox"
          checked={filters.useReferences}
          onChange={({ target }) => filter({ useReferences: target.checked })}
        />
      </Field>
      <Field label="Simulated subjects too" hint="They keep a model from forgetting what your data lacks.">
        <input
          type="checkbox"
          checked={wish.simulated}
          onChange={({ target }) => change({ simulated: target.checked })}
        />
      </Field>
    </section>
  );
}
