import { type ReactNode, useState } from 'react';
import type { ModelSummary } from '../../../main/api/trainingModel.ts';
import { api } from '../../connection/api.ts';
import { saveFile } from '../../plot/saveFile.ts';
import { chooseFolder } from '../../ui/choosePaths.ts';
import { CommandButton } from '../../ui/CommandButton.tsx';
import { useCommands } from '../../ui/commands.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import { Field } from '../../ui/Field.tsx';
import { showToast } from '../../ui/toasts.ts';
import { ModelActions } from '../ModelActions.tsx';
import type { OfferedNetwork } from '../trainPlace.ts';

export function ModelBar({ model, networks }: { model: ModelSummary; networks: readonly OfferedNetwork[] }): ReactNode {
  const { id, name, origin, isDefault } = model;
  const [dialog, setDialog] = useState<'rename' | 'remove' | null>(null);
  const close = (): void => setDialog(null);
  const isOwn = origin !== 'shipped';

  async function exportFile(): Promise<void> {
    const { fileName, bytes } = await api.call('models.exportFile', { id });
    await saveFile(fileName, bytes);
  }

  async function exportFolder(): Promise<void> {
    const within = await chooseFolder(`Choose where ${name} goes`);
    if (within !== null) showToast(`Wrote ${await api.call('models.exportFolder', { id, within })}`);
  }

  useCommands(
    [
      { id: 'model.exportFile', label: 'Export a file…', keys: ['S'], run: exportFile },
      { id: 'model.exportFolder', label: 'Export a folder…', keys: ['F'], run: exportFolder },
      { id: 'model.rename', label: 'Rename…', keys: ['F2'], enabled: isOwn, run: () => setDialog('rename') },
      {
        id: 'model.remove',
        label: 'Remove…',
        keys: ['Delete'],
        enabled: isOwn && !isDefault,
        run: () => setDialog('remove'),
      },
    ].map((command) => ({ ...command, group: 'Model', repeat: false })),
  );
  return (
    <div className="train-bar train-bar-plain">
      <ModelActions model={model} networks={networks} />
      <span className="grow" />
      {['exportFile', 'exportFolder', 'rename', 'remove'].map((action) => (
        <CommandButton key={action} command={`model.${action}`} variant="quiet" />
      ))}
      {dialog === 'rename' && <RenameDialog model={model} onClose={close} />}
      {dialog === 'remove' && (
        <Dialog
          title={`Remove ${name}?`}
          onClose={close}
          action={{ label: 'Remove', danger: true, run: () => api.call('models.remove', { id }) }}
        >
          <p>It leaves the list. Its results stay, and so do its files in the study’s folder.</p>
        </Dialog>
      )}
    </div>
  );
}

function RenameDialog({ model, onClose }: { model: ModelSummary; onClose(): void }): ReactNode {
  const [name, setName] = useState(model.name);
  const run = (): Promise<void> => api.call('models.rename', { id: model.id, name });
  return (
    <Dialog title={`Rename ${model.name}`} onClose={onClose} action={{ label: 'Rename', disabled: !name.trim(), run }}>
      <Field label="Name">
        <input data-autofocus maxLength={200} value={name} onChange={({ target }) => setName(target.value)} />
      </Field>
    </Dialog>
  );
}
