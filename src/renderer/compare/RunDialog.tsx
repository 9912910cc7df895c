import { type ReactNode, useState } from 'react';
import type { MethodDescription, Settings } from '../../core/extraction/method.ts';
import { networkInUse, networkOf } from '../../core/extraction/networkOf.ts';
import { resolveSettings } from '../../core/extraction/resolveSettings.ts';
import type { RecordingSummary } from '../../main/api/model.ts';
import { api } from '../connection/api.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { formatCount } from '../ui/format.ts';
import { type ChosenModels, ModelField, networksOfRun } from '../ui/ModelField.tsx';
import { NetworkNote } from '../ui/NetworkNote.tsx';
import { SettingsForm } from '../ui/SettingsForm.tsx';
import { useQuery } from '../ui/useQuery.ts';
import { toggled } from './choices.ts';

interface RunDialogProps {
  recordings: readonly RecordingSummary[];
  current: RecordingSummary;
  /** Whether the whole study is chosen at first. */
  onAll: boolean;
  onClose(): void;
}

/** Queues any number of methods, each with its own settings, and each again with every denoiser that is ticked. */
export function RunDialog({ recordings, current, onAll, onClose }: RunDialogProps): ReactNode {
  const { data, error } = useQuery('methods.list', {});
  const [isAll, setIsAll] = useState(onAll);
  const [ids, setIds] = useState<readonly string[]>([]);
  const [shownId, setShownId] = useState<string>();
  const [settings, setSettings] = useState<Readonly<Record<string, Settings>>>({});
  const [models, setModels] = useState<ChosenModels>({});
  if (!data && !error) return null;
  const { extractor: methods = [], denoiser: denoisers = [] } = Object.groupBy(data ?? [], ({ kind }) => kind);
  const [ticked, tickedDenoisers] = [methods, denoisers].map((all) => all.filter(({ id }) => ids.includes(id)));
  const shown = data?.find(({ id }) => id === shownId) ?? methods.at(0);
  const isChanged = (id: string): boolean => Object.keys(settings[id] ?? {}).length > 0 || networkOf(id) in models;
  const tick = (id: string): void => setIds([...new Set([...ids, id])]);

  async function run(): Promise<void> {
    const recordingIds = (isAll ? recordings : [current]).map(({ id }) => id);
    // All are checked before any is queued.
    const requests = ticked.flatMap((method) =>
      [undefined, ...tickedDenoisers.map(({ id }) => id)].map((denoise) => ({
        recordingIds,
        method: method.id,
        settings: resolveSettings(method, settings[method.id]),
        ...networksOfRun(models, method.id, settings[method.id], denoise),
      })),
    );
    for (const request of requests) await api.call('runs.start', request);
  }

  function restoreDefaults(id: string): void {
    setSettings({ ...settings, [id]: {} });
    setModels(Object.fromEntries(Object.entries(models).filter(([network]) => network !== networkOf(id))));
  }

  const row = ({ id }: MethodDescription): ReactNode => (
    <div key={id} className="inline compare-method" data-active={id === shown?.id}>
      <input
        type="checkbox"
        aria-label={`Run ${id}`}
        checked={ids.includes(id)}
        onChange={() => {
          setIds(toggled(ids, id));
          setShownId(id);
        }}
      />
      <button type="button" className="grow one-line" title="Show its settings" onClick={() => setShownId(id)}>
        {id} {isChanged(id) && <span className="muted">changed</span>}
      </button>
    </div>
  );
  const counts = [
    formatCount(ticked.length, 'method'),
    tickedDenoisers.length > 0 && formatCount(tickedDenoisers.length, 'denoiser'),
  ];

  return (
    <Dialog
      title="Run methods"
      size="medium"
      onClose={onClose}
      action={{ label: `Run ${counts.filter(Boolean).join(' and ')}`, disabled: ticked.length === 0, run }}
      footer={
        <label className="inline grow">
          On
          <select value={String(isAll)} onChange={({ target }) => setIsAll(target.value === 'true')}>
            <option value="false">{current.name}</option>
            <option value="true">the whole study ({formatCount(recordings.length, 'recording')})</option>
          </select>
        </label>
      }
    >
      {error && <p className="problem">{error}</p>}
      <div className="compare-run">
        <div role="group" aria-label="Methods">
          <div>
            <label className="inline compare-method">
              <input
                data-autofocus
                type="checkbox"
                checked={ticked.length === methods.length}
                onChange={({ target }) =>
                  setIds([...(target.checked ? methods : []), ...tickedDenoisers].map(({ id }) => id))
                }
              />
              All methods
            </label>
            {methods.filter(({ reconstructs }) => !reconstructs).map(row)}
          </div>
          <div>
            <p className="inline compare-method muted">Networks</p>
            {methods.filter(({ reconstructs }) => reconstructs).map(row)}
            <p className="inline compare-method muted">Denoisers</p>
            {denoisers.map(row)}
          </div>
        </div>
        {shown && (
          <div key={shown.id} className="stack" role="group" aria-label={`Settings of ${shown.id}`} tabIndex={0}>
            <p>
              <b>{shown.id}</b>: {shown.description}
            </p>
            {shown.kind === 'denoiser' && (
              <p>Each ticked method gets a second lane, with the same beats and its fetal ECG cleaned by {shown.id}.</p>
            )}
            <SettingsForm
              specs={shown.settings}
              chosen={settings[shown.id] ?? {}}
              onChange={(chosen) => {
                setSettings({ ...settings, [shown.id]: chosen });
                tick(shown.id);
              }}
            />
            <ModelField
              network={networkInUse(shown.id, settings[shown.id])}
              chosen={models}
              onChange={(chosen) => {
                setModels(chosen);
                tick(shown.id);
              }}
            />
            {shown.reconstructs && <NetworkNote />}
            {isChanged(shown.id) && <Button onClick={() => restoreDefaults(shown.id)}>Use defaults</Button>}
          </div>
        )}
      </div>
      <p className="muted">A result that the study has is not made again. Other settings give a lane of their own.</p>
    </Dialog>
  );
}
