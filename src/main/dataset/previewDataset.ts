import { SILESIA_RATE_HZ } from '../../core/formats/silesia/silesiaNames.ts';
import { InputError } from '../../core/InputError.ts';
import { CHECKSUM_FILE } from '../files/checksums.ts';
import type { Study } from '../study/Study.ts';
import type { FlagCounts } from './countFlags.ts';
import type { DatasetOptions } from './datasetOptions.ts';
import { type DatasetSummary, recordDurationS, summarizeDataset } from './datasetSummary.ts';
import { documents } from './documents/documents.ts';
import { inSilesiaOrder } from './inSilesiaOrder.ts';
import { type DatasetPlan, type ExportFailure, planDataset, type PlannedRecord } from './planDataset.ts';
import { Pseudonyms } from './Pseudonyms.ts';
import { recordFiles } from './recordFiles.ts';

export interface RecordReport {
  /** The recording's name in the study. */
  readonly name: string;
  readonly record: string;
  readonly subject: string;
  readonly gestationalAgeWeeks: number | null;
  readonly startS: number;
  readonly durationS: number;
  readonly channels: readonly string[];
  /** The names in the study of the sets that became `fqrs` and `mqrs`. */
  readonly fetalSet: string | null;
  readonly maternalSet: string | null;
  readonly fetal: FlagCounts | null;
  readonly segments: number;
  readonly publicSet: string | null;
}

/** For the user who exports. It links records to the study's names, so it is no part of the dataset. */
export interface DatasetReport {
  readonly summary: DatasetSummary;
  readonly results: readonly RecordReport[];
  readonly failures: readonly ExportFailure[];
  readonly warnings: readonly string[];
  readonly files: readonly string[];
}

/** What an export with these options would write, with the text of its documents. It changes nothing. */
export function previewDataset(
  study: Study,
  options: DatasetOptions,
): DatasetReport & { readonly documents: Readonly<Record<string, string>> } {
  const plan = planDataset(study, options, new Pseudonyms(study.db));
  requireRecords(plan);
  const texts = documents(options, plan.records);
  const warnings = [...plan.warnings, ...foreseenLosses(plan.records)];
  return { ...reportOn({ ...plan, warnings }, options, Object.keys(texts)), documents: texts };
}

/** What is plain without reading a sample. The export itself reports each loss, rounding included. */
function foreseenLosses(records: readonly PlannedRecord[]): string[] {
  const fitted = records.filter(({ silesia }) => silesia);
  const losses = {
    [`be resampled to ${SILESIA_RATE_HZ} Hz`]: fitted.filter(({ rate }) => rate !== SILESIA_RATE_HZ),
    'lose channels': fitted.filter(({ channels }) => inSilesiaOrder(channels).length < channels.length),
  };
  return Object.entries(losses)
    .filter(([, { length }]) => length > 0)
    .map(([loss, { length }]) => `In the Silesia layout, ${length} of ${records.length} records will ${loss}.`);
}

export function requireRecords({ records, failures, warnings }: DatasetPlan): void {
  if (records.length > 0) return;
  const causes =
    failures.length > 0
      ? failures.map(({ error }) => error)
      : [...warnings, 'Curate some in Review, or export whole recordings.'];
  throw new InputError(['There is nothing to export.', ...causes].join(' '));
}

export function reportOn(plan: DatasetPlan, options: DatasetOptions, documentNames: readonly string[]): DatasetReport {
  const { records, failures, warnings } = plan;
  return {
    summary: summarizeDataset(records),
    results: records.map(reportOnRecord),
    failures,
    warnings,
    files: [...documentNames, CHECKSUM_FILE, ...records.flatMap((planned) => recordFiles(planned, options.format))],
  };
}

function reportOnRecord(planned: PlannedRecord): RecordReport {
  const { inStudy, record, subject, gestationalAgeWeeks, start, rate, channels, beats, segments, publicSet } = planned;
  const [fetal, maternal] = ['fqrs', 'mqrs'].map((main) => beats.find(({ suffix }) => suffix === main));
  return {
    name: inStudy.name,
    record,
    subject,
    gestationalAgeWeeks,
    startS: start / rate,
    durationS: recordDurationS(planned),
    channels: (planned.silesia ? inSilesiaOrder(channels) : channels).map(({ label }) => label),
    fetalSet: fetal?.inStudy.name ?? null,
    maternalSet: maternal?.inStudy.name ?? null,
    fetal: fetal?.counts ?? null,
    segments: segments.length,
    publicSet,
  };
}
