import { type ReactNode, useState } from 'react';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { Field } from '../ui/Field.tsx';
import { formatCount } from '../ui/format.ts';
import { Notice } from '../ui/Notice.tsx';
import { useQuery } from '../ui/useQuery.ts';
import { answerOf, BLANK_ENTRY, type PendingImport } from './importAnswer.ts';
import { PreviewTraces } from './PreviewTraces.tsx';
import { SubjectFields } from './SubjectFields.tsx';
import type { ImportQueue } from './useImportQueue.ts';
import './ImportDialog.css';

export function ImportDialog({ file, queue }: { file: PendingImport; queue: ImportQueue }): ReactNode {
  const [entry, setEntry] = useState(BLANK_ENTRY);
  const [picked, setPicked] = useState<{ variable: string; among: readonly string[] }>();
  const [forAll, setForAll] = useState(false);
  const { data: preview, error } = useQuery('imports.preview', { path: file.path, variable: picked?.variable });
  const need = file.job?.need;
  const variables = picked?.among ?? (need?.option === 'variable' ? need.choices : preview?.variables) ?? [];
  const variable = picked?.variable ?? variables.at(0);
  const lacksRate = preview ? preview.rate === null : need?.option === 'rate';
  const run = (): Promise<void> => queue.answer([file, ...(forAll ? queue.alike : [])], answerOf(entry, variable));

  return (
    <Dialog
      title={`Import ${file.path.split(/[\\/]/).at(-1)}`}
      size="wide"
      closeLabel="Skip"
      onClose={() => queue.skip([file])}
      action={{
        label: forAll ? `Import ${formatCount(queue.alike.length + 1, 'file')}` : 'Import',
        disabled: !preview,
        run,
      }}
      footer={
        <>
          {queue.alike.length > 0 && (
            <label className="inline">
              <input type="checkbox" checked={forAll} onChange={(event) => setForAll(event.target.checked)} />
              Apply what I set to the rest of the batch ({formatCount(queue.alike.length, 'more file')})
            </label>
          )}
          <span className="grow" />
          {queue.waitingCount > 1 && <Button onClick={queue.skipAll}>Skip all</Button>}
        </>
      }
    >
      <div className="import-form">
        <div className="stack">
          {variable !== undefined && (
            <Field label="Array" hint="Several arrays in this file could be the signal.">
              <select
                data-autofocus
                value={variable}
                onChange={(event) => {
                  setPicked({ variable: event.target.value, among: variables });
                  setEntry({ ...entry, roles: undefined });
                }}
              >
                {variables.map((name) => (
                  <option key={name}>{name}</option>
                ))}
              </select>
            </Field>
          )}
          <Field
            label="Sampling rate (Hz)"
            hint={
              lacksRate
                ? 'The file does not state it, and Pinard never guesses.'
                : 'Give one only if the file’s is wrong.'
            }
          >
            <input
              data-autofocus
              type="number"
              min={1}
              step="any"
              required={lacksRate}
              placeholder={preview?.rate ? `${Number(preview.rate.toFixed(3))}, from the file` : ''}
              value={entry.rate}
              onChange={(event) => setEntry({ ...entry, rate: event.target.value })}
            />
          </Field>
          <Field label="Unit of the ECG channels">
            <select value={entry.unit} onChange={(event) => setEntry({ ...entry, unit: event.target.value })}>
              <option value="">
                {preview?.channels.every(({ unit }) => unit === '') ? 'Unknown' : 'As in the file'}
              </option>
              <option value="uV">µV</option>
              <option>mV</option>
              <option>V</option>
              <option>nV</option>
            </select>
          </Field>
          <SubjectFields entry={entry} onChange={(subject) => setEntry({ ...entry, ...subject })} />
        </div>
        <div className="stack">
          {preview && (
            <PreviewTraces preview={preview} entry={entry} onRoles={(roles) => setEntry({ ...entry, roles })} />
          )}
          {!preview && (
            <Notice failed={error !== null} title={error ? 'This cannot be read' : 'Reading the file…'}>
              {error && <p>{error}</p>}
            </Notice>
          )}
        </div>
      </div>
    </Dialog>
  );
}
