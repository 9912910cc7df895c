import type { ReactNode } from 'react';
import type { RecordingSummary } from '../../main/api/model.ts';
import { api } from '../connection/api.ts';
import { CommandButton } from '../ui/CommandButton.tsx';
import { useCommands } from '../ui/commands.ts';
import { STATE_LABELS } from './stateLabels.ts';

/** For Review's panel: the recording's state and assignee, and the key that marks it done. */
export function StateSection({ recording }: { recording: RecordingSummary }): ReactNode {
  const { id, state, assignee } = recording;
  const isDone = state === 'done';
  useCommands([
    {
      id: 'recording.done',
      label: isDone ? 'Reopen the recording' : 'Mark the recording done',
      group: 'Beat sets',
      keys: ['Mod+Enter'],
      repeat: false,
      run: () => api.call('recordings.assign', { ids: [id], state: isDone ? 'in-review' : 'done' }),
    },
  ]);
  return (
    <section aria-label="State">
      <header>
        <span className="one-line" role="status" title={assignee === null ? undefined : `Assigned to ${assignee}`}>
          {STATE_LABELS[state]}
          {assignee !== null && <span className="muted"> · {assignee}</span>}
        </span>
        <CommandButton command="recording.done" variant="quiet">
          {isDone ? 'Reopen' : 'Mark done'}
        </CommandButton>
      </header>
    </section>
  );
}
