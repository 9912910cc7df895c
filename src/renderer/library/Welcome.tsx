import type { ReactNode } from 'react';
import icon from '../../../resources/icon.svg';
import { useWorkspace } from '../ui/workspace.ts';
import { StudyChoices } from './StudyChoices.tsx';
import './Welcome.css';

export function Welcome(): ReactNode {
  const { problem } = useWorkspace();
  return (
    <div className="welcome">
      <div className="stack">
        <img src={icon} alt="" width="48" height="48" />
        <h2>Start with a study</h2>
        <p className="muted">
          A study is a folder that holds recordings, their beats and every edit. Importing copies a recording into it,
          and never changes the original.
        </p>
        {problem && (
          <p role="alert" className="problem">
            {problem}
          </p>
        )}
        <StudyChoices />
      </div>
    </div>
  );
}
