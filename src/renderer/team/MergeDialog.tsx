import { type ReactNode, useState } from 'react';
import type { MergeOutcome } from '../../main/api/teamModel.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Field } from '../ui/Field.tsx';
import { type MergedFile, mergeFile } from './mergeFile.ts';

/** What needs attention comes first. */
const HEADINGS: readonly (readonly [MergeOutcome, string])[] = [
  ['conflict', 'In conflict'],
  ['unmatched', 'Not matched'],
  ['older', 'Older'],
  ['added', 'Added'],
  ['updated', 'Updated'],
  ['unchanged', 'Unchanged'],
];
const CAUTIONS: readonly MergeOutcome[] = ['conflict', 'unmatched', 'older'];

export function MergeDialog({ onClose }: { onClose(): void }): ReactNode {
  const [merged, setMerged] = useState<readonly MergedFile[]>([]);
  const [isBusy, setIsBusy] = useState(false);
  async function mergeChosen(input: HTMLInputElement): Promise<void> {
    const files = [...(input.files ?? [])];
    // Otherwise the same file could not be chosen twice running.
    input.value = '';
    setMerged([]);
    setIsBusy(true);
    for (const file of files) {
      const result = await mergeFile(file);
      setMerged((earlier) => [...earlier, result]);
    }
    setIsBusy(false);
  }
  return (
    <Dialog title="Merge annotators’ files" size="medium" onClose={onClose}>
      <Field label="Files of sets" hint="They merge as soon as you choose them. No work in this study is lost by it.">
        <input
          data-autofocus
          className="team-file"
          type="file"
          multiple
          onChange={({ target }) => void mergeChosen(target)}
        />
      </Field>
      <div className="stack team-merged" role="status" tabIndex={0}>
        {merged.map((file, i) => (
          <Report key={i} file={file} />
        ))}
        {isBusy && <p className="muted">Merging…</p>}
      </div>
    </Dialog>
  );
}

function Report({ file }: { file: MergedFile }): ReactNode {
  if ('problem' in file) return <p className="problem">{file.problem}</p>;
  return (
    <>
      <b>
        {file.fileName}, from {file.annotator}
      </b>
      {HEADINGS.flatMap(([outcome, heading]) => {
        const recordings = file.recordings.filter((recording) => recording.outcome === outcome);
        return [...Map.groupBy(recordings, ({ message }) => message)].map(([message, alike]) => (
          <div key={message}>
            <p className={CAUTIONS.includes(outcome) ? 'caution' : undefined}>
              {heading}: {alike.map(({ name }) => name).join(', ')}
            </p>
            <p className="muted">{message}</p>
          </div>
        ));
      })}
    </>
  );
}
