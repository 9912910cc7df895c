import { type ReactNode, useState } from 'react';
import { api } from '../connection/api.ts';
import { Button } from '../ui/Button.tsx';
import { chooseFolder } from '../ui/choosePaths.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Field } from '../ui/Field.tsx';
import { navigate } from '../ui/navigation.ts';
import { useQuery } from '../ui/useQuery.ts';

/** Shows a public set's terms. Nothing is asked of the network before its Download button is pressed. */
export function DownloadDialog({ onClose }: { onClose(): void }): ReactNode {
  const { data, error } = useQuery('downloads.list', {});
  const [setId, setSetId] = useState<string>();
  const [chosenFolder, setFolder] = useState<string>();
  const [mirror, setMirror] = useState('');
  if (!data) {
    return (
      error && (
        <Dialog title="Download a public set" onClose={onClose}>
          <p className="problem">{error}</p>
        </Dialog>
      )
    );
  }
  const set = data.sets.find(({ id }) => id === setId) ?? data.sets[0];
  const folder = chosenFolder ?? data.folder;
  const run = async (): Promise<void> => {
    await api.call('downloads.start', { set: set.id, folder, mirror: mirror.trim() || undefined });
    navigate({ screen: 'library' });
  };
  return (
    <Dialog title="Download a public set" size="medium" onClose={onClose} action={{ label: 'Download', run }}>
      <Field label="Set" hint={set.contents}>
        <select data-autofocus value={set.id} onChange={(event) => setSetId(event.target.value)}>
          {data.sets.map(({ id, title }) => (
            <option key={id} value={id}>
              {id}: {title}
            </option>
          ))}
        </select>
      </Field>
      <h3>Licence and citation</h3>
      {set.credit.map((line) => (
        <p key={line}>{line}</p>
      ))}
      <h3>Where</h3>
      <div className="inline">
        <span className="muted">Into a folder {set.id} in</span>
        <span className="grow one-line" title={folder}>
          {folder}
        </span>
        <Button onClick={async () => setFolder((await chooseFolder('Choose where the set goes')) ?? folder)}>
          Change…
        </Button>
      </div>
      <Field label="Mirror" hint="Another server with PhysioNet’s layout. Left empty, PhysioNet itself.">
        <input
          type="url"
          placeholder={data.server}
          value={mirror}
          onChange={(event) => setMirror(event.target.value)}
        />
      </Field>
    </Dialog>
  );
}
