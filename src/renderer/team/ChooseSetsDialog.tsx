import { type ReactNode, useState } from 'react';
import { MOST_SOURCES } from '../../core/agreement/buildConsensus.ts';
import type { Heart } from '../../core/beats/beats.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Field } from '../ui/Field.tsx';
import { formatCount } from '../ui/format.ts';
import { useQuery } from '../ui/useQuery.ts';

interface ChooseSetsProps {
  recordingId: number;
  heart: Heart;
  onChoose(setIds: readonly number[]): Promise<void>;
  onClose(): void;
}

export function ChooseSetsDialog({ recordingId, heart, onChoose, onClose }: ChooseSetsProps): ReactNode {
  const { data, error } = useQuery('recordings.get', { id: recordingId, brief: true });
  const [changedIds, setChangedIds] = useState<readonly number[] | null>(null);
  if (!data && !error) return null;
  const sets = data?.beatSets.filter((set) => set.heart === heart && set.origin !== 'consensus') ?? [];
  const ids = changedIds ?? sets.filter(({ origin }) => origin === 'annotator').map(({ id }) => id);
  const disabled = ids.length < 2 || ids.length > MOST_SOURCES;
  return (
    <Dialog
      title="Sets to adjudicate"
      onClose={onClose}
      action={{ label: 'Adjudicate', disabled, run: () => onChoose(ids) }}
    >
      {error && <p className="problem">{error}</p>}
      {sets.map(({ id, name, origin, beatCount }) => (
        <Field key={id} label={`${name} (${origin}, ${formatCount(beatCount, 'beat')})`}>
          <input
            type="checkbox"
            data-autofocus
            checked={ids.includes(id)}
            onChange={({ target }) => setChangedIds(target.checked ? [...ids, id] : ids.filter((each) => each !== id))}
          />
        </Field>
      ))}
      <p className="muted">
        Choose 2 to {MOST_SOURCES}. The same choice resumes its consensus, and another starts a new one.
      </p>
    </Dialog>
  );
}
