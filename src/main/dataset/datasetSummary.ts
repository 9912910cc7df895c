import type { PublicSetId } from '../download/publicSets.ts';
import { type FlagCounts, sumCounts } from './countFlags.ts';
import type { PlannedRecord } from './planDataset.ts';

export interface DatasetSummary {
  readonly records: number;
  readonly recordings: number;
  readonly subjects: number;
  readonly durationS: number;
  readonly segments: number;
  /** Of the main fetal set. */
  readonly fetal: FlagCounts;
}

export function summarizeDataset(records: readonly PlannedRecord[]): DatasetSummary {
  const fetal = records.flatMap(({ beats }) => beats.filter(({ suffix }) => suffix === 'fqrs'));
  return {
    records: records.length,
    recordings: new Set(records.map(({ recording }) => recording)).size,
    subjects: new Set(records.map(({ subject }) => subject)).size,
    durationS: records.reduce((sum, record) => sum + recordDurationS(record), 0),
    segments: records.reduce((sum, { segments }) => sum + segments.length, 0),
    fetal: sumCounts(fetal),
  };
}

export function recordDurationS({ start, end, rate }: PlannedRecord): number {
  return (end - start) / rate;
}

export function publicSetsOf(records: readonly PlannedRecord[]): PublicSetId[] {
  return [...new Set(records.flatMap(({ publicSet }) => publicSet ?? []))].sort();
}
