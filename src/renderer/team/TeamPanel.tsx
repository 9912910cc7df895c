import { type ReactNode, useState } from 'react';
import { api } from '../connection/api.ts';
import { saveFile } from '../plot/saveFile.ts';
import { Button } from '../ui/Button.tsx';
import { CommandButton } from '../ui/CommandButton.tsx';
import { useCommands } from '../ui/commands.ts';
import { formatCount } from '../ui/format.ts';
import { showError } from '../ui/toasts.ts';
import { useQuery } from '../ui/useQuery.ts';
import { useWorkspace } from '../ui/workspace.ts';
import { BLINDING_LABELS } from './BlindingDialog.tsx';
import { MergeDialog } from './MergeDialog.tsx';

async function saveSets(annotator: string): Promise<void> {
  const { fileName, bytes } = await api.call('team.packSets', { annotator });
  await saveFile(fileName, bytes);
}

export function TeamPanel(): ReactNode {
  const { annotator, blinding } = useWorkspace();
  const { data: annotators, error } = useQuery('team.annotators', {}, ['recordings', 'edit']);
  const [isMerging, setIsMerging] = useState(false);
  const shared = { group: 'Exchange', repeat: false };
  useCommands([
    { ...shared, id: 'team.save', label: 'Save my sets…', keys: ['E'], run: () => saveSets(annotator) },
    {
      ...shared,
      id: 'team.merge',
      label: 'Merge files…',
      keys: ['I'],
      enabled: blinding === 'off',
      run: () => setIsMerging(true),
    },
  ]);
  return (
    <aside className="team-panel" aria-label="Team">
      <section className="stack">
        <h3>Blind mode</h3>
        <p>{BLINDING_LABELS[blinding]}.</p>
        <CommandButton command="study.blinding" />
      </section>
      <section className="stack">
        <h3>Other machines</h3>
        <p className="muted">
          A small file carries an annotator’s beats and segments to any study with the same signals.
        </p>
        <CommandButton command="team.save" />
        <CommandButton command="team.merge" />
      </section>
      <section className="stack" aria-label="Annotators">
        <h3>Annotators</h3>
        {error && <p className="problem">{error}</p>}
        {annotators?.length === 0 && <p className="muted">None yet. A first edit in Review starts a set.</p>}
        {annotators?.map(({ name, recordingCount, reviewedBeatCount, assignedCount, doneCount }) => (
          <div key={name}>
            <div className="inline">
              <span className="grow one-line" title={name}>
                <b>{name}</b> {name === annotator && <span className="muted">(you)</span>}
              </span>
              {recordingCount > 0 && (
                <Button
                  variant="quiet"
                  aria-label={`Save the sets of ${name}`}
                  onClick={() => void saveSets(name).catch(showError)}
                >
                  Save…
                </Button>
              )}
            </div>
            <p className="muted">
              {formatCount(reviewedBeatCount, 'beat')} reviewed in {formatCount(recordingCount, 'recording')}
            </p>
            {assignedCount > 0 && (
              <p className="muted">
                {doneCount} done of {assignedCount} assigned
              </p>
            )}
          </div>
        ))}
      </section>
      {isMerging && <MergeDialog onClose={() => setIsMerging(false)} />}
    </aside>
  );
}
