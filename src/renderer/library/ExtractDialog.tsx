import { type ReactNode, useState } from 'react';
import type { Settings } from '../../core/extraction/method.ts';
import { resolveSettings } from '../../core/extraction/resolveSettings.ts';
import type { RecordingSummary } from '../../main/api/model.ts';
import { api } from '../connection/api.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { Field } from '../ui/Field.tsx';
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
  if (!data && !error) return null;
  const methods = data?.filter(({ kind }) => kind === 'extractor') ?? [];
  const method = methods.find(({ id }) => id === methodId) ?? methods.at(0);
  const run = (): unknown =>
    method &&
    api.call('runs.start', {
      recordingIds: recordings.map(({ id }) => id),
      method: method.id,
      settings: resolveSettings(method, chosen),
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
      <p className="muted">Extraction never changes an annotator’s beats.</p>
    </Dialog>
  );
}
