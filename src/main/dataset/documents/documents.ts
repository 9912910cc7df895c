import { sumCounts } from '../countFlags.ts';
import type { DatasetFormat, DatasetOptions } from '../datasetOptions.ts';
import { publicSetsOf } from '../datasetSummary.ts';
import type { PlannedRecord } from '../planDataset.ts';
import { listedName } from '../recordFiles.ts';
import { citationFile } from './citationFile.ts';
import { readme, type WrittenRecord } from './readme.ts';
import { annotatorTable, RECORD_TABLE, recordTable, subjectTable } from './tables.ts';
import { terms } from './terms.ts';

export const RECORD_LIST = 'RECORDS';

/** The text of every file that describes the dataset, by name. The checksums follow once these are written. */
export function documents(
  options: DatasetOptions,
  records: readonly PlannedRecord[],
  written?: readonly WrittenRecord[],
): Record<string, string> {
  return {
    'README.md': readme(options, records, written),
    [RECORD_LIST]: records.map((planned) => `${listedName(planned, options.format)}\n`).join(''),
    ANNOTATORS: annotatorList(records, options.format),
    [RECORD_TABLE]: recordTable(records),
    'subjects.csv': subjectTable(records),
    'annotators.csv': annotatorTable(records, options.format),
    'LICENSE.txt': `${[options.title, ...terms(options, records)].join('\n\n')}\n`,
    'CITATION.cff': citationFile(options, publicSetsOf(records)),
  };
}

/** PhysioNet's convention: the suffix of each kind of beat file, a tab, and what it holds. */
function annotatorList(records: readonly PlannedRecord[], format: DatasetFormat): string {
  const groups = Map.groupBy(
    records.flatMap(({ beats }) => beats),
    ({ suffix }) => suffix,
  );
  const lines = [...groups].map(([suffix, sets]) => {
    const { heart } = sets[0];
    const name = format === 'silesia' ? { fetal: 'Fetal_R', maternal: 'Maternal_R' }[heart] : suffix;
    const sources = [...new Set(sets.map(({ source }) => source))].join('; ');
    return `${name}\t${heart} beats: ${sources}${sumCounts(sets).modelLabelled > 0 ? '; includes model-labelled beats' : ''}\n`;
  });
  return lines.sort().join('');
}
