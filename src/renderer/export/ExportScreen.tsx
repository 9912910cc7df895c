import { type ReactNode, useState } from 'react';
import { Button } from '../ui/Button.tsx';
import { CommandButton } from '../ui/CommandButton.tsx';
import { Notice } from '../ui/Notice.tsx';
import { useQuery } from '../ui/useQuery.ts';
import { ExportBar } from './ExportBar.tsx';
import type { Choices } from './exportForm.ts';
import { ExportOptions } from './ExportOptions.tsx';
import { FilePreview } from './FilePreview.tsx';
import { KeyDialog } from './KeyDialog.tsx';
import { RecordTable } from './RecordTable.tsx';
import { useExport } from './useExport.ts';
import './ExportScreen.css';

export function ExportScreen(): ReactNode {
  const { data, error, reload } = useQuery('dataset.choices', {}, ['recordings']);
  if (data?.recordings.length) return <LoadedExport choices={data} />;
  if (data) {
    return (
      <Notice title="Nothing to export yet">
        <p>Import recordings and review their beats. They can then leave as a de-identified dataset.</p>
        <CommandButton command="import.files" />
      </Notice>
    );
  }
  if (!error) return <Notice title="Reading the study…" />;
  return (
    <Notice failed title="The study cannot be exported now">
      <p>{error}</p>
      <Button onClick={reload}>Try again</Button>
    </Notice>
  );
}

function LoadedExport({ choices }: { choices: Choices }): ReactNode {
  const [showsKey, setShowsKey] = useState(false);
  const state = useExport(choices, () => setShowsKey(true));
  const { form, change, preview, isCurrent } = state;
  return (
    <div className="export">
      <div className="export-preview" aria-busy={!isCurrent}>
        <div className="export-scroller">
          <RecordTable recordings={choices.recordings} leftOut={form.leftOut} preview={preview} change={change} />
        </div>
        {preview ? <FilePreview preview={preview} /> : <span className="grow" />}
        <ExportBar {...state} />
      </div>
      <ExportOptions form={form} change={change} choices={choices} />
      {showsKey && <KeyDialog onClose={() => setShowsKey(false)} />}
    </div>
  );
}
