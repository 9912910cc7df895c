import { silesiaFile } from '../../core/formats/silesia/silesiaNames.ts';
import type { DatasetFormat } from './datasetOptions.ts';
import type { PlannedBeats, PlannedRecord } from './planDataset.ts';

/** A record's line in RECORDS. As on PhysioNet, only WFDB records are listed without an extension. */
export function listedName({ record }: PlannedRecord, format: DatasetFormat): string {
  return format === 'edf' || format === 'csv' ? `${record}.${format}` : record;
}

/** The file or folder that opens the record. Like all paths here, it is from the dataset's folder, with `/`. */
export function signalPath(planned: PlannedRecord, format: DatasetFormat): string {
  return format === 'wfdb' ? `${planned.record}.hea` : listedName(planned, format);
}

export function beatPath(planned: PlannedRecord, { heart, suffix }: PlannedBeats, format: DatasetFormat): string {
  const { record, silesia } = planned;
  if (silesia) return `${record}/${silesiaFile(silesia, heart === 'fetal' ? 'Fetal_R' : 'Maternal_R', '.txt')}`;
  return format === 'csv' ? `${record}.${suffix}.csv` : `${listedName(planned, format)}.${suffix}`;
}

export function segmentPath({ record }: PlannedRecord): string {
  return `${record}.segments.csv`;
}

export function recordFiles(planned: PlannedRecord, format: DatasetFormat): string[] {
  const { record, silesia, beats, segments } = planned;
  const beatFiles = beats.map((set) => beatPath(planned, set, format));
  if (silesia) {
    const names = [
      silesiaFile(silesia, 'abSignals', '.ecg'),
      ...(silesia.set === 'B2' ? [silesiaFile(silesia, 'dFECG', '.ecg')] : []),
      silesiaFile(silesia, 'Pinard', '.json'),
    ];
    return [...names.map((name) => `${record}/${name}`), ...beatFiles];
  }
  return [
    signalPath(planned, format),
    ...(format === 'wfdb' ? [`${record}.dat`] : []),
    ...beatFiles,
    ...(segments.length > 0 ? [segmentPath(planned)] : []),
  ];
}
