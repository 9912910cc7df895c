import { creditLines } from '../../download/creditLines.ts';
import type { DatasetOptions } from '../datasetOptions.ts';
import { publicSetsOf } from '../datasetSummary.ts';
import { describeLicence } from '../licences.ts';
import type { PlannedRecord } from '../planDataset.ts';

/** The dataset's licence and the credit that its sources keep, a paragraph each. */
export function terms({ licence, credits }: DatasetOptions, records: readonly PlannedRecord[]): string[] {
  const own =
    licence === 'none'
      ? 'The authors of this dataset grant no licence. Ask them before you use it or pass it on.'
      : `This dataset is made available under this licence: ${describeLicence(licence)}.`;
  const sources = publicSetsOf(records).flatMap((id) => [
    `These records contain data from a public set, which keeps its own licence and credit, as do the reference beats that came with it: ${records
      .filter(({ publicSet }) => publicSet === id)
      .map(({ record }) => record)
      .join(', ')}.`,
    ...creditLines(id),
  ]);
  return [own, ...sources, ...credits];
}
