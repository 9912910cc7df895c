import { api } from '../../connection/api.ts';
import { chooseFolder } from '../../ui/choosePaths.ts';
import type { Command } from '../../ui/commands.ts';
import { showError, showToast } from '../../ui/toasts.ts';
import { setsOf } from '../beatSets.ts';
import type { Review } from '../Review.ts';

async function showNextSet(review: Review): Promise<void> {
  const { recording, heart } = review.state;
  const sets = setsOf(recording, heart);
  const index = sets.findIndex(({ id }) => id === review.editor.store.getState()[heart].setId);
  if (sets.length > 0) await review.chooseSet(heart, sets[(index + 1) % sets.length].id);
}

async function exportShownSets(review: Review): Promise<void> {
  await review.editor.settled();
  const { fetal, maternal } = review.editor.store.getState();
  if (fetal.setId === null) return showToast('There are no fetal beats to export yet. Find or add some first.');
  const folder = await chooseFolder('Export as WFDB into');
  if (folder === null) return;
  const job = await api.call('recordings.exportWfdb', {
    recordingId: review.state.recording.id,
    fetalSetId: fetal.setId,
    maternalSetId: maternal.setId ?? undefined,
    folder,
  });
  review.store.setState({ exportJobId: job.id });
}

export function setCommands(review: Review): Omit<Command, 'group'>[] {
  return [
    {
      id: 'set.heart',
      label: 'Edit fetal or maternal beats',
      keys: ['M'],
      run: () => review.store.setState(({ heart }) => ({ heart: heart === 'fetal' ? 'maternal' : 'fetal' })),
    },
    { id: 'set.next', label: 'Show the next beat set', keys: ['S'], run: () => showNextSet(review) },
    {
      id: 'set.export',
      label: 'Export as WFDB…',
      keys: ['Mod+E'],
      repeat: false,
      // Not awaited: other actions must not wait while a folder is chosen.
      run: () => void exportShownSets(review).catch(showError),
    },
  ];
}
