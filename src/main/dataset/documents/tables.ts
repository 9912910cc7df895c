import { csvRow, toSixDecimals } from '../../../core/formats/table/csvRow.ts';
import type { DatasetFormat } from '../datasetOptions.ts';
import { recordDurationS } from '../datasetSummary.ts';
import type { PlannedRecord } from '../planDataset.ts';
import { beatPath } from '../recordFiles.ts';

export const RECORD_TABLE = 'records.csv';

type Row = readonly (string | number)[];

const table = (header: string, rows: readonly Row[]): string => [header.split(' '), ...rows].map(csvRow).join('');

/** `start_s` is where the record begins in its recording. */
export function recordTable(records: readonly PlannedRecord[]): string {
  return table(
    'record recording subject gestational_age_weeks start_s duration_s source_rate_hz segments public_set',
    records.map((planned) => [
      planned.record,
      planned.recording,
      planned.subject,
      planned.gestationalAgeWeeks ?? '',
      toSixDecimals(planned.start / planned.rate),
      toSixDecimals(recordDurationS(planned)),
      planned.rate,
      planned.segments.length,
      planned.publicSet ?? '',
    ]),
  );
}

export function subjectTable(records: readonly PlannedRecord[]): string {
  const rows = [...Map.groupBy(records, ({ subject }) => subject)].map(([subject, own]) => {
    const ages = own.flatMap(({ gestationalAgeWeeks }) => gestationalAgeWeeks ?? []).sort((a, b) => a - b);
    const durationS = own.reduce((sum, planned) => sum + recordDurationS(planned), 0);
    return [
      subject,
      ages.at(0) ?? '',
      ages.at(-1) ?? '',
      toSixDecimals(durationS),
      own.map(({ record }) => record).join(' '),
    ];
  });
  return table('subject first_gestational_age_weeks last_gestational_age_weeks duration_s records', rows);
}

/** A row for each file of beats. */
export function annotatorTable(records: readonly PlannedRecord[], format: DatasetFormat): string {
  return table(
    'record file heart source beats verified unverifiable accepted unreviewed model_labelled',
    records.flatMap((planned) =>
      planned.beats.map((set) => {
        const { beats, verified, unverifiable, accepted, unreviewed, modelLabelled } = set.counts;
        const counts = [beats, verified, unverifiable, accepted, unreviewed, modelLabelled];
        return [planned.record, beatPath(planned, set, format), set.heart, set.source, ...counts];
      }),
    ),
  );
}
