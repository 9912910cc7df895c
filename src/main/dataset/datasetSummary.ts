import type { PublicSetId } from '../download/publicSets.ts';
import { type FlagCounts, sumCounts } from './countFlags.ts';
import type { PlannedBeats, PlannedRecord } from './planDataset.ts';

export interface DatasetSummary {
  readonly records: number;
  readonly recordings: number;
  readonly subjects: number;
  readonly durationS: number;
  readonly segments: number;
  /** Of the main fetal set. */
  readonly fetal: FlagCounts;
  readonly modelLabelled: number;
}

export function summarizeDataset(records: readonly PlannedRecord[]): DatasetSummary {
  const fetal = records.flatMap(({ beats }) => beats.filter(({ suffix }) => suffix === 'fqrs'));
  return {
    records: records.length,
    recordings: new Set(records.map(({ recording }) => recording)).size,
    subjects: new Set(records.map(({ subject }) => subject)).size,
    durationS: records.reduce((sum, record) => sum + recordDurationS(record), 0),
    segments: records.reduce((sum, { segments }) => sum + segments.length, 0),
    fetal: sumCounts(fetal.map(({ counts }) => counts)),
    modelLabelled: modelLabelled(fetal),
  };
}

export function recordDurationS({ start, end, rate }: PlannedRecord): number {
  return (end - start) / rate;
}

/** The beats that no person has checked, in sets that go back to a method. Accepting them in bulk is no check. */
export function modelLabelled(sets: readonly PlannedBeats[]): number {
  const { accepted, unreviewed } = sumCounts(
    sets.filter(({ methods }) => methods.length > 0).map(({ counts }) => counts),
  );
  return accepted + unreviewed;
}

export function publicSetsOf(records: readonly PlannedRecord[]): PublicSetId[] {
  return [...new Set(records.flatMap(({ publicSet }) => publicSet ?? []))].sort();
}
