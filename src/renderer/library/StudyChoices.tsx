import type { ReactNode } from 'react';
import { api } from '../connection/api.ts';
import { CommandButton } from '../ui/CommandButton.tsx';
import { runCommand } from '../ui/commands.ts';
import { Icon } from '../ui/Icon.tsx';
import { showError } from '../ui/toasts.ts';
import { useWorkspace } from '../ui/workspace.ts';
import './StudyChoices.css';

/** A new study, one on disk, or a recent one. */
export function StudyChoices({ onChoose }: { onChoose?(): void }): ReactNode {
  const { recentStudies, study } = useWorkspace();
  const choosing = (choose: () => Promise<unknown>) => () => {
    onChoose?.();
    choose().catch(showError);
  };
  return (
    <>
      <div className="inline">
        <CommandButton command="study.create" variant="primary" onClick={choosing(() => runCommand('study.create'))} />
        <CommandButton command="study.open" onClick={choosing(() => runCommand('study.open'))} />
      </div>
      {recentStudies.length > 0 && (
        <div className="recent-studies" role="group" aria-label="Recent studies">
          <p className="muted">Recent studies</p>
          {recentStudies.map(({ name, folder }) => (
            <button
              key={folder}
              type="button"
              className="inline"
              title={folder}
              aria-current={folder === study?.folder}
              onClick={choosing(() => api.call('workspace.openStudy', { folder }))}
            >
              <Icon name="folder" />
              <strong className="one-line">{name}</strong>
              <span className="grow one-line muted">{folder}</span>
            </button>
          ))}
        </div>
      )}
    </>
  );
}
