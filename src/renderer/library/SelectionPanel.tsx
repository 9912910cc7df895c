import type { ReactNode } from 'react';
import { durationS } from '../../core/recording/recording.ts';
import type { RecordingDetail } from '../../main/api/model.ts';
import { CommandButton } from '../ui/CommandButton.tsx';
import { formatCount, formatDuration } from '../ui/format.ts';
import { JobList } from '../ui/JobList.tsx';
import { useQuery } from '../ui/useQuery.ts';
import type { LibraryRow } from './libraryRows.ts';
import './SelectionPanel.css';

export function SelectionPanel({ selected }: { selected: readonly LibraryRow[] }): ReactNode {
  const only = selected.length === 1 ? selected[0] : undefined;
  const totalS = selected.reduce((sum, row) => sum + durationS(row.recording), 0);
  return (
    <aside className="selection-panel" aria-label="Selection" tabIndex={0}>
      <section className="stack">
        <div>
          <h2>
            {only?.recording.name ??
              (selected.length > 0 ? formatCount(selected.length, 'recording') : 'Nothing selected')}
          </h2>
          <p className="muted">
            {selected.length === 0 ? 'Click a recording, or press ↓.' : formatDuration(totalS)}
            {only && ` at ${Number(only.recording.rate.toFixed(3))} Hz`}
          </p>
        </div>
        <div className="selection-actions">
          <CommandButton command="library.review" variant="primary" />
          <CommandButton command="library.extract" />
          <CommandButton command="library.assign" />
          <CommandButton command="library.done" />
          <CommandButton command="library.edit">Details…</CommandButton>
          <CommandButton command="library.remove" />
          {!only && selected.some((row) => row.job) && (
            <>
              <CommandButton command="library.cancel" />
              <CommandButton command="library.retry" />
            </>
          )}
        </div>
      </section>
      {only?.job && (
        <section>
          <h3>Job</h3>
          <JobList jobs={[only.job]} />
        </section>
      )}
      {only && only.recording.warnings.length > 0 && (
        <section>
          <h3>Warnings</h3>
          {only.recording.warnings.map((warning, index) => (
            <p key={index} className="caution">
              {warning}
            </p>
          ))}
        </section>
      )}
      {only && <Contents recordingId={only.recording.id} />}
    </aside>
  );
}

const ORIGINS: Readonly<Record<RecordingDetail['beatSets'][number]['origin'], string>> = {
  method: 'extracted',
  reference: 'imported',
  annotator: 'annotated',
  consensus: 'adjudicated',
};

function Contents({ recordingId }: { recordingId: number }): ReactNode {
  const { data } = useQuery('recordings.get', { id: recordingId, brief: true }, ['recordings', 'edit']);
  if (!data) return null;
  return (
    <>
      <section>
        <h3>Beats</h3>
        {data.beatSets.length === 0 && <p className="muted">None yet. Extract to find them.</p>}
        {data.beatSets.map(({ id, name, heart, origin, beatCount }) => (
          <p key={id} className="inline" title={`${name}: ${heart}, ${ORIGINS[origin]}`}>
            <span className="grow one-line">{name}</span>
            <span className="muted">{ORIGINS[origin]}</span>
            <span className="selection-count" style={{ color: `var(--${heart})` }}>
              {beatCount.toLocaleString('en')} {heart}
            </span>
          </p>
        ))}
      </section>
      <section>
        <h3>Channels</h3>
        {data.channels.map(({ label, role }, index) => (
          <p key={index} className="inline">
            <span className="grow one-line">{label}</span>
            <span className="muted">{role}</span>
          </p>
        ))}
      </section>
    </>
  );
}
