import { type ReactNode, useRef, useState } from 'react';
import { durationS } from '../../core/recording/recording.ts';
import type { RecordingSummary } from '../../main/api/model.ts';
import { Button } from '../ui/Button.tsx';
import { CommandButton } from '../ui/CommandButton.tsx';
import { formatCount, formatDuration } from '../ui/format.ts';
import { Notice } from '../ui/Notice.tsx';
import { useQuery } from '../ui/useQuery.ts';
import { AssignDialog } from './AssignDialog.tsx';
import { DetailsDialog } from './DetailsDialog.tsx';
import { DownloadActivity } from './DownloadActivity.tsx';
import { ExtractDialog } from './ExtractDialog.tsx';
import { ImportActivity } from './ImportActivity.tsx';
import { RecordingTable } from './RecordingTable.tsx';
import { RemoveDialog } from './RemoveDialog.tsx';
import { SelectionPanel } from './SelectionPanel.tsx';
import { useLibrary } from './useLibrary.ts';
import { useLibraryCommands } from './useLibraryCommands.ts';
import { WorkFilters } from './WorkFilters.tsx';
import './LibraryScreen.css';

interface OpenDialog {
  readonly kind: 'extract' | 'extract-again' | 'details' | 'assign' | 'remove';
  readonly recordings: readonly RecordingSummary[];
}

export function LibraryScreen(): ReactNode {
  const { data, error, reload } = useQuery('recordings.list', {}, ['recordings', 'edit']);
  if (data) return <LoadedLibrary recordings={data} />;
  if (!error) return <Notice title="Reading the study…" />;
  return (
    <Notice failed title="The recordings cannot be listed">
      <p>{error}</p>
      <Button onClick={reload}>Try again</Button>
    </Notice>
  );
}

function LoadedLibrary({ recordings }: { recordings: readonly RecordingSummary[] }): ReactNode {
  const library = useLibrary(recordings);
  const [dialog, setDialog] = useState<OpenDialog | null>(null);
  const searchBox = useRef<HTMLInputElement>(null);
  const table = useRef<HTMLDivElement>(null);
  const open = (kind: OpenDialog['kind']): void =>
    setDialog({ kind, recordings: library.selected.map((row) => row.recording) });
  // A dialog that led to another must not close that one.
  const close = (): void => setDialog((shown) => (shown === dialog ? null : shown));
  useLibraryCommands(library, {
    extract: () => open('extract'),
    edit: () => open('details'),
    assign: () => open('assign'),
    remove: () => open('remove'),
    focusSearch: () => searchBox.current?.select(),
  });
  const totalS = library.rows.reduce((sum, row) => sum + durationS(row.recording), 0);

  return (
    <div className="library">
      <div className="library-list">
        <div className="library-toolbar inline">
          <CommandButton command="import.files" />
          <CommandButton command="import.folder" />
          <CommandButton command="import.preview" />
          <CommandButton command="import.download">Download…</CommandButton>
          <CommandButton command="study.simulate" />
        </div>
        <div className="library-toolbar inline">
          <input
            ref={searchBox}
            type="search"
            aria-label="Search"
            placeholder="Search name, subject or state   /"
            value={library.search}
            onChange={(event) => library.setSearch(event.target.value)}
            onKeyDown={(event) => {
              if (!['Enter', 'ArrowDown', 'Escape'].includes(event.key)) return;
              event.preventDefault();
              if (event.key === 'Escape') library.setSearch('');
              else library.pick(0, 'only');
              table.current?.focus();
            }}
          />
          <WorkFilters library={library} recordings={recordings} />
        </div>
        <DownloadActivity />
        <ImportActivity />
        {recordings.length === 0 ? (
          <Notice title="No recordings yet">
            <p>
              Drop files or folders here, or import them. Pinard reads WFDB, EDF, BDF, Silesia, CSV and other tables,
              MATLAB and NumPy, and finds the beats in each recording. With none at hand, download a public set.
            </p>
          </Notice>
        ) : (
          <RecordingTable ref={table} library={library} />
        )}
        {recordings.length > 0 && library.rows.length === 0 && (
          <p className="library-no-match muted">
            Nothing matches this search and these filters. Change them, or clear the search with Esc.
          </p>
        )}
        <p className="library-status muted" role="status">
          {library.rows.length < recordings.length && `${library.rows.length.toLocaleString('en')} of `}
          {formatCount(recordings.length, 'recording')} · {formatDuration(totalS)} in all
          {library.selected.length > 1 && ` · ${library.selected.length.toLocaleString('en')} selected`}
        </p>
      </div>
      {recordings.length > 0 && <SelectionPanel selected={library.selected} />}
      {(dialog?.kind === 'extract' || dialog?.kind === 'extract-again') && (
        <ExtractDialog recordings={dialog.recordings} rolesChanged={dialog.kind === 'extract-again'} onClose={close} />
      )}
      {dialog?.kind === 'details' && (
        <DetailsDialog
          recordingId={dialog.recordings[0].id}
          onRolesChanged={() => setDialog({ ...dialog, kind: 'extract-again' })}
          onClose={close}
        />
      )}
      {dialog?.kind === 'assign' && <AssignDialog recordings={dialog.recordings} onClose={close} />}
      {dialog?.kind === 'remove' && <RemoveDialog recordings={dialog.recordings} onClose={close} />}
    </div>
  );
}
