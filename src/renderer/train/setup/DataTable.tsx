import type { ReactNode } from 'react';
import type { RouteOutput } from '../../../main/api/api.ts';
import { CommandButton } from '../../ui/CommandButton.tsx';
import { formatDuration } from '../../ui/format.ts';
import { Notice } from '../../ui/Notice.tsx';

/** The recordings that are curated or teach, with how much of each. */
export function DataTable({ summary: { recordings } }: { summary: RouteOutput<'training.data'> }): ReactNode {
  if (recordings.length === 0) {
    return (
      <Notice title="Nothing to learn from yet">
        <p>
          In Review, verify the beats of a stretch, select it and press 7 to mark it as curated. Do so for two subjects
          at least. If you have, widen the choice of data on the right.
        </p>
        <div className="inline">
          <CommandButton command="train.curate" />
          <CommandButton command="screen.review" />
        </div>
      </Notice>
    );
  }
  return (
    <div className="train-scroller" role="region" aria-label="Data" tabIndex={0}>
      <table className="train-table train-data">
        <thead>
          <tr>
            {['Recording', 'Subject', 'Curated', 'Teaches', 'Beats'].map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {recordings.map(({ id, name, subject, curatedS, seconds, beats }) => (
            <tr key={id}>
              <td title={name}>{name}</td>
              <td title={subject}>{subject}</td>
              <td>{formatDuration(curatedS)}</td>
              <td className={seconds < curatedS / 2 ? 'caution' : undefined}>{formatDuration(seconds)}</td>
              <td>{beats.toLocaleString('en')}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="train-note muted">
        A curated stretch teaches where its beats are verified. Whole subjects are held out, to score the new model on.
      </p>
    </div>
  );
}
