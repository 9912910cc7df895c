import { type ReactNode, useState } from 'react';
import { api } from '../connection/api.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Field } from '../ui/Field.tsx';
import { useWorkspace } from '../ui/workspace.ts';

export function AnnotatorDialog({ onClose }: { onClose(): void }): ReactNode {
  const [name, setName] = useState(useWorkspace().annotator);
  const run = (): Promise<unknown> => api.call('workspace.setAnnotator', { name: name.trim() });
  return (
    <Dialog
      title="Who is annotating?"
      onClose={onClose}
      action={{ label: 'Use this name', disabled: !name.trim(), run }}
    >
      <Field label="Name" hint="Edits are logged under this name. Each name has its own beats, undo history and place.">
        <input data-autofocus value={name} onChange={(event) => setName(event.target.value)} />
      </Field>
    </Dialog>
  );
}
