import { type ReactNode, useState } from 'react';
import type { Settings } from '../../core/extraction/method.ts';
import { networkInUse } from '../../core/extraction/networkOf.ts';
import { resolveSettings } from '../../core/extraction/resolveSettings.ts';
import type { RecordingSummary } from '../../main/api/model.ts';
import { api } from '../connection/api.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { Field } from '../ui/Field.tsx';
import { type ChosenModels, ModelField, networksOfRun } from '../ui/ModelField.tsx';
import { NetworkNote } from '../ui/NetworkNote.tsx';
import { SettingsForm } from '../ui/SettingsForm.tsx';
import { useQuery } from '../ui/useQuery.ts';
import { nameOfAll } from './nameOfAll.ts';

interface ExtractDialogProps {
  recordings: readonly RecordingSummary[];
  rolesChanged: boolean;
  onClose(): void;
}

export function ExtractDialog({ recordings, rolesChanged, onClose }: ExtractDialogProps): ReactNode {
  const { data, error } = useQuery('methods.list', {});
  const [methodId, setMethodId] = useState<string>();
  const [chosen, setChosen] = useState<Settings>({});
  const [denoiserId, setDenoiserId] = useState('');
  const [models, setModels] = useState<ChosenModels>({});
  if (!data && !error) return null;
  const { extractor: methods = [], denoiser: denoisers = [] } = Object.groupBy(data ?? [], ({ kind }) => kind);
  const denoiser = denoisers.find(({ id }) => id === denoiserId);
  const method = methods.find(({ id }) => id === methodId) ?? methods.at(0);
  const run = (): unknown =>
    method &&
    api.call('runs.start', {
      recordingIds: recordings.map(({ id }) => id),
      method: method.id,
      settings: resolveSettings(method, chosen),
      ...networksOfRun(models, method.id, chosen, denoiser?.id),
    });
  return (
    <Dialog
      title={`Extract ${nameOfAll(recordings)}${rolesChanged ? ' again?' : ''}`}
      onClose={onClose}
      closeLabel={rolesChanged ? 'Not now' : undefined}
      action={{ label: 'Extract', disabled: !method, run }}
      footer={Object.keys(chosen).length > 0 && <Button onClick={() => setChosen({})}>Use defaults</Button>}
    >
      {error && <p className="problem">{error}</p>}
      {rolesChanged && <p>The roles are saved. Beats that were found before still come from the old ones.</p>}
      <Field label="Method" hint={method?.description}>
        <select
          data-autofocus
          value={method?.id}
          onChange={(event) => {
            setMethodId(event.target.value);
            setChosen({});
          }}
        >
          {methods.map(({ id }) => (
            <option key={id}>{id}</option>
          ))}
        </select>
      </Field>
      {method && <SettingsForm specs={method.settings} chosen={chosen} onChange={setChosen} />}
      {method && <ModelField network={networkInUse(method.id, chosen)} chosen={models} onChange={setModels} />}
      <Field label="Denoiser" hint={denoiser?.description ?? 'Cleans the fetal ECG, and changes no beat.'}>
        <select value={denoiserId} onChange={(event) => setDenoiserId(event.target.value)}>
          <option value="">none</option>
          {denoisers.map(({ id }) => (
            <option key={id}>{id}</option>
          ))}
        </select>
      </Field>
      {denoiser && <ModelField network={denoiser.id} label="Its model" chosen={models} onChange={setModels} />}
      {(method?.reconstructs ?? denoiser) && <NetworkNote />}
      <p className="muted">Extraction never changes an annotator’s beats.</p>
    </Dialog>
  );
}
