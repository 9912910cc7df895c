import type { ReactNode } from 'react';
import { formatCount, formatDuration, formatShare } from '../ui/format.ts';
import { type ChangeForm, type Choices, type Preview, toggled } from './exportForm.ts';

type Result = Preview['results'][number];

const HEADINGS = ['Leaves as', 'Subject', 'Channels', 'Fetal set', 'Duration', 'Beats', 'Reviewed', 'Accepted'];

interface RecordTableProps {
  recordings: Choices['recordings'];
  leftOut: readonly number[];
  preview: Preview | undefined;
  change: ChangeForm;
}

/** The study's recordings, to tick, each beside what it will leave as. */
export function RecordTable({ recordings, leftOut, preview, change }: RecordTableProps): ReactNode {
  const results = Map.groupBy(preview?.results ?? [], ({ name }) => name);
  const isAll = recordings.every(({ id }) => !leftOut.includes(id));
  return (
    <table className="export-table export-records">
      <thead>
        <tr>
          <th>
            <label className="inline">
              <input
                type="checkbox"
                aria-label="All recordings"
                checked={isAll}
                onChange={() => change({ leftOut: isAll ? recordings.map(({ id }) => id) : [] })}
              />
              Recording
            </label>
          </th>
          {HEADINGS.map((heading) => (
            <th key={heading}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {recordings.map(({ id, name }) => {
          const isTicked = !leftOut.includes(id);
          const own = isTicked ? results.get(name) : undefined;
          const failure = isTicked ? preview?.failures.find(({ input }) => input === name)?.error : undefined;
          return (
            <tr key={id}>
              <td title={name}>
                <label className="inline">
                  <input
                    type="checkbox"
                    checked={isTicked}
                    onChange={() => change({ leftOut: toggled(leftOut, id) })}
                  />
                  <span className="one-line">{name}</span>
                </label>
              </td>
              {own ? (
                cellsOf(own).map((text, column) => (
                  <td key={HEADINGS[column]} title={text}>
                    {text}
                  </td>
                ))
              ) : (
                <td colSpan={HEADINGS.length} className={failure ? 'problem' : 'muted'} title={failure}>
                  {failure ?? 'Stays in the study'}
                </td>
              )}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

/** A recording is several records if only its curated stretches leave. */
function cellsOf(records: readonly Result[]): string[] {
  const [{ record, subject, gestationalAgeWeeks, channels, fetalSet }] = records;
  const sum = (part: (result: Result) => number | undefined): number =>
    records.reduce((total, result) => total + (part(result) ?? 0), 0);
  const beats = sum(({ fetal }) => fetal?.beats);
  const share = (count: number): string => (beats > 0 ? formatShare(count / beats) : '–');
  return [
    records.length > 1 ? `${record} + ${formatCount(records.length - 1, 'part')}` : record,
    gestationalAgeWeeks === null ? subject : `${subject}, ${gestationalAgeWeeks} weeks`,
    channels.join(', '),
    fetalSet ?? 'none',
    formatDuration(sum(({ durationS }) => durationS)),
    beats.toLocaleString('en'),
    share(sum(({ fetal }) => (fetal ? fetal.verified + fetal.unverifiable : 0))),
    share(sum(({ fetal }) => fetal?.accepted)),
  ];
}
