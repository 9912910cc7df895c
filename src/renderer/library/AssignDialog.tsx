import { type ReactNode, useId, useState } from 'react';
import type { RecordingState, RecordingSummary } from '../../main/api/model.ts';
import { api } from '../connection/api.ts';
import { STATE_LABELS } from '../team/stateLabels.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Field } from '../ui/Field.tsx';
import { useQuery } from '../ui/useQuery.ts';
import { nameOfAll } from './nameOfAll.ts';

interface AssignProps {
  recordings: readonly RecordingSummary[];
  onClose(): void;
}

/** Undefined if they differ. */
function sharedValue<Value>(values: readonly Value[]): Value | undefined {
  return new Set(values).size === 1 ? values[0] : undefined;
}

/** A field that is not changed here stays as it is in each recording, whatever another window has made of it. */
export function AssignDialog({ recordings, onClose }: AssignProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const [chosen, setChosen] = useState<RecordingState>();
  const assignee = typed ?? sharedValue(recordings.map((each) => each.assignee ?? ''));
  const state = chosen ?? sharedValue(recordings.map((each) => each.state));
  const annotators = useQuery('team.annotators', {}).data ?? [];
  const listId = useId();
  const run = (): Promise<void> =>
    api.call('recordings.assign', { ids: recordings.map(({ id }) => id), assignee: typed, state: chosen });
  return (
    <Dialog title={`Assign ${nameOfAll(recordings)}`} onClose={onClose} action={{ label: 'Save', run }}>
      <Field label="Assignee" hint="The name that the annotator works under.">
        <input
          data-autofocus
          list={listId}
          placeholder={assignee === undefined ? 'As they are' : 'Nobody'}
          value={assignee ?? ''}
          onChange={(event) => setTyped(event.target.value)}
        />
      </Field>
      <datalist id={listId}>
        {annotators.map(({ name }) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      <Field label="State" hint="The first edit moves a new recording into review.">
        <select value={state ?? ''} onChange={(event) => setChosen(event.target.value as RecordingState)}>
          {state === undefined && <option value="">As they are</option>}
          {Object.entries(STATE_LABELS).map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      </Field>
    </Dialog>
  );
}
