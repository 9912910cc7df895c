import { type ReactNode, useState } from 'react';
import type { Settings } from '../../core/extraction/method.ts';
import { DEFAULT_PRESET, PRESETS } from '../../core/simulation/presets.ts';
import { api } from '../connection/api.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { Field } from '../ui/Field.tsx';
import { SettingsForm } from '../ui/SettingsForm.tsx';
import { showToast } from '../ui/toasts.ts';
import { drawnSpecs } from './drawnSpecs.ts';
import './SimulateDialog.css';

const MAIN_SETTINGS = ['seconds', 'rate', 'channels', 'thoracicChannels'];

export function SimulateDialog({ onClose }: { onClose(): void }): ReactNode {
  const [preset, setPreset] = useState(DEFAULT_PRESET);
  const [seed, setSeed] = useState('1');
  const [settings, setSettings] = useState<Settings>({});
  const [extract, setExtract] = useState(true);
  const specs = drawnSpecs(Number(seed), preset, settings);
  const form = (isMain: boolean): ReactNode => (
    <SettingsForm
      specs={Object.fromEntries(specs.filter(([name]) => MAIN_SETTINGS.includes(name) === isMain))}
      chosen={settings}
      onChange={setSettings}
    />
  );

  async function run(): Promise<void> {
    const job = await api.call('recordings.simulate', { seed: Number(seed), preset, settings, extract });
    showToast(`Started: ${job.title}. It appears in the Library when it is done.`);
  }

  return (
    <Dialog
      title="Simulate a recording"
      size="medium"
      onClose={onClose}
      action={{ label: 'Simulate', run }}
      footer={
        <>
          <label className="inline">
            <input type="checkbox" checked={extract} onChange={({ target }) => setExtract(target.checked)} />
            Then find its beats
          </label>
          {Object.keys(settings).length > 0 && <Button onClick={() => setSettings({})}>Use the preset’s values</Button>}
        </>
      }
    >
      <p className="muted">It joins the study with its true beats and its clean fetal ECG as references.</p>
      <div className="simulate-fields">
        <Field label="Preset" hint={PRESETS.find(({ id }) => id === preset)?.description}>
          <select data-autofocus value={preset} onChange={({ target }) => setPreset(target.value)}>
            {PRESETS.map(({ id }) => (
              <option key={id}>{id}</option>
            ))}
          </select>
        </Field>
        <Field label="Seed" hint="Picks the subject. The same choices always give the same recording">
          <input
            type="number"
            required
            min={0}
            max={Number.MAX_SAFE_INTEGER}
            value={seed}
            onChange={({ target }) => setSeed(target.value)}
          />
        </Field>
        {form(true)}
      </div>
      {/* A browser cannot point at a wrong value in a closed section. */}
      <details className="simulate-more" onInvalidCapture={({ currentTarget }) => (currentTarget.open = true)}>
        <summary>Hearts, events and noise</summary>
        <div className="simulate-fields">{form(false)}</div>
      </details>
    </Dialog>
  );
}
