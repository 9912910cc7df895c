import { type ReactNode, useState } from 'react';
import type { Blinding } from '../../main/api/model.ts';
import { api } from '../connection/api.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { useWorkspace } from '../ui/workspace.ts';

export const BLINDING_LABELS: Readonly<Record<Blinding, string>> = {
  off: 'Nothing is hidden',
  others: 'Other people’s work is hidden',
  all: 'Other people’s and the machine’s work is hidden',
};

const CHOICES: readonly (readonly [Blinding, string])[] = [
  ['off', 'Agreement, adjudication and merging need this.'],
  ['others', 'Their sets, segments, edits and figures, imported references, and any consensus.'],
  ['all', 'Also the methods’ beats, doubts and suggestions. A new set starts empty. The extracted fetal ECG stays.'],
];

export function BlindingDialog({ onClose }: { onClose(): void }): ReactNode {
  const { annotator, blinding } = useWorkspace();
  const [level, setLevel] = useState(blinding);
  const run = (): Promise<unknown> => api.call('workspace.setBlinding', { level });
  return (
    <Dialog title={`Blind mode for ${annotator}`} onClose={onClose} action={{ label: 'Apply', run }}>
      {CHOICES.map(([choice, hint]) => (
        <div key={choice}>
          <label className="inline">
            <input
              type="radio"
              name="blinding"
              data-autofocus={choice === blinding || undefined}
              checked={choice === level}
              onChange={() => setLevel(choice)}
            />
            {BLINDING_LABELS[choice]}
          </label>
          <p className="muted">{hint}</p>
        </div>
      ))}
    </Dialog>
  );
}
