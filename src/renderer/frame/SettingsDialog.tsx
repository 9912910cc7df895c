import { type ReactNode, useId, useState } from 'react';
import type { RouteOutput } from '../../main/api/api.ts';
import type { Workspace } from '../../main/api/model.ts';
import { api } from '../connection/api.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { useQuery } from '../ui/useQuery.ts';
import { useWorkspace } from '../ui/workspace.ts';
import './SettingsDialog.css';

type Choice = Workspace['device'];
type Survey = RouteOutput<'workspace.devices'>;

const LABELS: Readonly<Record<Choice, string>> = {
  auto: 'Automatic',
  cpu: 'Processor',
  cuda: 'CUDA',
  directml: 'DirectML',
  coreml: 'Core ML',
  webgpu: 'WebGPU',
};

interface Standing {
  readonly state: string;
  readonly detail?: string;
  readonly works?: boolean;
}

function standingOf(choice: Choice, { auto, devices }: Survey): Standing {
  const found = devices.find(({ id }) => id === choice);
  if (!found)
    return {
      state: `Uses ${auto.device === 'cpu' ? 'the processor' : LABELS[auto.device]}`,
      detail: auto.reason,
      works: true,
    };
  if (!found.works) return { state: 'Not available', detail: `${found.reason} ${found.advice}`, works: false };
  const isSlow = choice !== 'cpu' && !found.isFaster;
  return { state: 'Works', detail: isSlow ? 'It is slower than the processor.' : undefined, works: true };
}

export function SettingsDialog({ onClose }: { onClose(): void }): ReactNode {
  const saved = useWorkspace().device;
  const [device, setDevice] = useState(saved);
  const { data: survey, error } = useQuery('workspace.devices', {});
  const id = useId();
  const standing = (choice: Choice): Standing =>
    survey ? standingOf(choice, survey) : { state: error ? '' : 'Trying…' };
  const run = (): Promise<unknown> => api.call('workspace.setDevice', { device });
  return (
    <Dialog
      title="Settings"
      size="medium"
      onClose={onClose}
      action={{ label: 'Use this device', disabled: standing(device).works === false, run }}
    >
      <fieldset className="device-choices">
        <legend>Device for networks</legend>
        <p className="muted">
          Where networks run and are trained, from the next job on. Automatic keeps tracker’s small network on the
          processor, except to train it.
        </p>
        {(Object.keys(LABELS) as Choice[]).map((choice) => {
          const { state, detail, works } = standing(choice);
          return (
            <div key={choice} className="device-choice">
              <label className="inline">
                <input
                  type="radio"
                  name="device"
                  data-autofocus={choice === saved || undefined}
                  aria-describedby={`${id}-${choice}`}
                  checked={choice === device}
                  disabled={works === false && choice !== saved}
                  onChange={() => setDevice(choice)}
                />
                {LABELS[choice]}
              </label>
              <div id={`${id}-${choice}`}>
                <p className={works ? 'device-works' : works === false && choice === saved ? 'problem' : 'muted'}>
                  {state}
                </p>
                {detail && <p className="muted device-detail">{detail}</p>}
              </div>
            </div>
          );
        })}
      </fieldset>
      {error && (
        <p role="alert" className="problem">
          The devices could not be tried: {error}
        </p>
      )}
    </Dialog>
  );
}
