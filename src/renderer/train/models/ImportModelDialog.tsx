import { type ReactNode, useState } from 'react';
import { api } from '../../connection/api.ts';
import { uploadDropped } from '../../library/uploadDropped.ts';
import { Button } from '../../ui/Button.tsx';
import { chooseFolder } from '../../ui/choosePaths.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import { Field } from '../../ui/Field.tsx';
import { showError } from '../../ui/toasts.ts';

/** As the back end has it. A larger file is refused before it is copied there. */
const LARGEST_FILE_MB = 500;

export function ImportModelDialog({ onClose }: { onClose(): void }): ReactNode {
  const [file, setFile] = useState<File>();
  const [sentShare, setSentShare] = useState<number | null>(null);
  const [stop] = useState(() => new AbortController());

  async function importFile(): Promise<void> {
    if (!file) return;
    if (file.size > LARGEST_FILE_MB * 1e6) {
      throw new Error(`${file.name} is larger than the ${LARGEST_FILE_MB} MB that a model may have. Choose another.`);
    }
    const paths = await uploadDropped([{ name: file.name, file }], setSentShare, stop.signal);
    await api.call('models.import', { paths });
  }

  async function importFolder(): Promise<void> {
    close();
    const folder = await chooseFolder('Choose a model’s folder');
    if (folder !== null) await api.call('models.import', { paths: [folder] });
  }

  function close(): void {
    stop.abort();
    onClose();
  }

  return (
    <Dialog
      title="Import a model"
      onClose={close}
      action={{ label: 'Import', disabled: !file, run: importFile }}
      footer={<Button onClick={() => void importFolder().catch(showError)}>A folder instead…</Button>}
    >
      <Field
        label="Model file"
        hint="Only its weights and its card are taken, and nothing in it is run. It is not promoted."
      >
        <input
          data-autofocus
          className="train-file"
          type="file"
          accept=".pinard-model,.zip"
          onChange={({ target }) => setFile(target.files?.[0])}
        />
      </Field>
      {sentShare !== null && <progress aria-label="Copying the file" value={sentShare} />}
    </Dialog>
  );
}
