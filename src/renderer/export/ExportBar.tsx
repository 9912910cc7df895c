import type { ReactNode } from 'react';
import { CommandButton } from '../ui/CommandButton.tsx';
import { formatCount, formatDuration, formatShare } from '../ui/format.ts';
import { JobList } from '../ui/JobList.tsx';
import type { Preview } from './exportForm.ts';
import type { Export } from './useExport.ts';

/** What will leave in a line, all that the user should know first, and the export itself. */
export function ExportBar({ form, preview, problem, folder, job }: Export): ReactNode {
  const cautions = [
    ...(form.keepNames ? ['Not de-identified: recordings, subjects, annotators and channels keep their names.'] : []),
    ...(form.keepNotes ? ['Notes leave as they were typed, with any name or date in them.'] : []),
    ...(preview?.failures.length
      ? [`${formatCount(preview.failures.length, 'recording')} will be left out. The list says why.`]
      : []),
    ...(preview?.warnings ?? []),
  ];
  return (
    <section className="export-bar" aria-label="Export">
      <div className="export-messages">
        {job && <JobList jobs={[job]} />}
        {problem && (
          <p role="alert" className="problem">
            {problem}
          </p>
        )}
        {cautions.map((caution) => (
          <p key={caution} className="caution">
            {caution}
          </p>
        ))}
      </div>
      {preview && <p role="status">{describe(preview.summary)}</p>}
      <div className="inline">
        <span className="muted">Into</span>
        <span className="grow one-line" title={folder}>
          {folder}
        </span>
        <CommandButton command="export.folder" />
        <CommandButton command="export.start" variant="primary" />
      </div>
    </section>
  );
}

function describe({ records, subjects, durationS, fetal, segments }: Preview['summary']): string {
  const share = (count: number): string => formatShare(count / (fetal.beats || 1));
  const review = `${share(fetal.verified + fetal.unverifiable)} reviewed, ${share(fetal.accepted)} accepted in bulk, ${share(fetal.modelLabelled)} model-labelled`;
  return [
    `${formatCount(records, 'record')} of ${formatCount(subjects, 'subject')}`,
    formatDuration(durationS),
    formatCount(segments, 'segment'),
    `${formatCount(fetal.beats, 'fetal beat')} (${review})`,
  ].join(' · ');
}
