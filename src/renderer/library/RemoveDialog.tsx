import { type ReactNode, useRef } from 'react';
import type { RecordingSummary } from '../../main/api/model.ts';
import { api } from '../connection/api.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { navigate, usePlace } from '../ui/navigation.ts';
import { nameOfAll } from './nameOfAll.ts';

export function RemoveDialog({
  recordings,
  onClose,
}: {
  recordings: readonly RecordingSummary[];
  onClose(): void;
}): ReactNode {
  // After a failure halfway, a second try takes up where the first stopped.
  const removedCount = useRef(0);
  const reviewed = recordings.filter(({ reviewedShare }) => reviewedShare > 0);

  async function run(): Promise<void> {
    for (const { id } of recordings.slice(removedCount.current)) {
      await api.call('recordings.remove', { id });
      removedCount.current++;
      if (usePlace.getState().recordingId === id) navigate({ recordingId: null });
    }
  }

  return (
    <Dialog
      title={`Remove ${nameOfAll(recordings)}?`}
      onClose={onClose}
      action={{ label: 'Remove', danger: true, run }}
    >
      <p>The signal and every annotator’s beats leave the Library and all exports.</p>
      {reviewed.length > 0 && <p className="caution">You have reviewed beats in {nameOfAll(reviewed)}.</p>}
      <p className="muted">The original files stay where they are. Importing them again brings the edits back.</p>
    </Dialog>
  );
}
