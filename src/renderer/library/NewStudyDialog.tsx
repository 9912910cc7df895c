import { type ReactNode, useState } from 'react';
import { api } from '../connection/api.ts';
import { Button } from '../ui/Button.tsx';
import { chooseFolder } from '../ui/choosePaths.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Field } from '../ui/Field.tsx';
import { useQuery } from '../ui/useQuery.ts';

/** What Windows forbids in a folder's name, so that a study can be copied to any machine. */
const FORBIDDEN_IN_NAME = /[\\/:*?"<>|]|\.$/;

export function NewStudyDialog({ onClose }: { onClose(): void }): ReactNode {
  const [typed, setTyped] = useState('');
  const [parent, setParent] = useState<string>();
  const { data: listing, error } = useQuery('files.browse', { folder: parent });
  const name = typed.trim();
  const isTaken = listing?.entries.some((entry) => entry.name.toLowerCase() === name.toLowerCase());
  const problem =
    error ??
    (FORBIDDEN_IN_NAME.test(name) ? 'A name cannot end in a dot, or hold any of \\ / : * ? " < > |' : null) ??
    (isTaken ? `${name} is already there. Choose another name or place.` : null);
  return (
    <Dialog
      title="New study"
      onClose={onClose}
      action={{
        label: 'Create',
        disabled: !listing || !name || problem !== null,
        run: () => api.call('workspace.createStudy', { folder: `${listing?.folder}/${name}` }),
      }}
    >
      <Field label="Name" hint="The study is a new folder of this name.">
        <input data-autofocus value={typed} onChange={(event) => setTyped(event.target.value)} />
      </Field>
      <div className="inline">
        <span className="muted">In</span>
        <span className="grow one-line" title={listing?.folder}>
          {listing?.folder ?? parent}
        </span>
        <Button onClick={async () => setParent((await chooseFolder('Choose where the study goes')) ?? parent)}>
          Change…
        </Button>
      </div>
      {problem && <p className="problem">{problem}</p>}
    </Dialog>
  );
}
