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

/** A field in which the recordings differ stays as it is in each, unless it is filled in. */
export function AssignDialog({ recordings, onClose }: AssignProps): ReactNode {
  const [assignee, setAssignee] = useState(sharedValue(recordings.map((each) => each.assignee ?? '')));
  const [state, setState] = useState(sharedValue(recordings.map((each) => each.state)));
  const annotators = useQuery('team.annotators', {}).data ?? [];
  const listId = useId();
  const run = (): Promise<void> =>
    api.call('recordings.assign', { ids: recordings.map(({ id }) => id), assignee, state });
  return (
    <Dialog title={`Assign ${nameOfAll(recordings)}`} onClose={onClose} action={{ label: 'Save', run }}>
      <Field label="Assignee" hint="The name that the annotator works under.">
        <input
          data-autofocus
          list={listId}
          placeholder={assignee === undefined ? 'As they are' : 'Nobody'}
          value={assignee ?? ''}
          onChange={(event) => setAssignee(event.target.value)}
        />
      </Field>
      <datalist id={listId}>
        {annotators.map(({ name }) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      <Field label="State" hint="The first edit moves a new recording into review.">
        <select value={state ?? ''} onChange={(event) => setState(event.target.value as RecordingState)}>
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
