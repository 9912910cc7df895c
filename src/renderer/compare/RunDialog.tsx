import { type ReactNode, useState } from 'react';
import type { Settings } from '../../core/extraction/method.ts';
import { resolveSettings } from '../../core/extraction/resolveSettings.ts';
import type { RecordingSummary } from '../../main/api/model.ts';
import { api } from '../connection/api.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { formatCount } from '../ui/format.ts';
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

/** Queues any number of methods, each with its own settings. */
export function RunDialog({ recordings, current, onAll, onClose }: RunDialogProps): ReactNode {
  const { data, error } = useQuery('methods.list', {});
  const [isAll, setIsAll] = useState(onAll);
  const [ids, setIds] = useState<readonly string[]>([]);
  const [shownId, setShownId] = useState<string>();
  const [settings, setSettings] = useState<Readonly<Record<string, Settings>>>({});
  if (!data && !error) return null;
  const methods = data?.filter(({ kind }) => kind === 'extractor') ?? [];
  const shown = methods.find(({ id }) => id === shownId) ?? methods.at(0);
  const isChanged = (id: string): boolean => Object.keys(settings[id] ?? {}).length > 0;

  async function run(): Promise<void> {
    const recordingIds = (isAll ? recordings : [current]).map(({ id }) => id);
    // All are checked before any is queued.
    const requests = methods
      .filter(({ id }) => ids.includes(id))
      .map((method) => ({ recordingIds, method: method.id, settings: resolveSettings(method, settings[method.id]) }));
    for (const request of requests) await api.call('runs.start', request);
  }

  return (
    <Dialog
      title="Run methods"
      size="medium"
      onClose={onClose}
      action={{ label: `Run ${formatCount(ids.length, 'method')}`, disabled: ids.length === 0, run }}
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
          <label className="inline compare-method">
            <input
              data-autofocus
              type="checkbox"
              checked={ids.length === methods.length}
              onChange={({ target }) => setIds(target.checked ? methods.map(({ id }) => id) : [])}
            />
            All
          </label>
          {methods.map(({ id }) => (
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
          ))}
        </div>
        {shown && (
          <div key={shown.id} className="stack" role="group" aria-label={`Settings of ${shown.id}`} tabIndex={0}>
            <p>
              <b>{shown.id}</b>: {shown.description}
            </p>
            <SettingsForm
              specs={shown.settings}
              chosen={settings[shown.id] ?? {}}
              onChange={(chosen) => {
                setSettings({ ...settings, [shown.id]: chosen });
                if (!ids.includes(shown.id)) setIds([...ids, shown.id]);
              }}
            />
            {isChanged(shown.id) && (
              <Button onClick={() => setSettings({ ...settings, [shown.id]: {} })}>Use defaults</Button>
            )}
          </div>
        )}
      </div>
      <p className="muted">A result that the study has is not made again. Other settings give a lane of their own.</p>
    </Dialog>
  );
}
