import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { textFile } from '../../core/formats/encodedFiles.ts';
import { InputError } from '../../core/InputError.ts';
import { moveIntoPlace } from '../../neural/moveIntoPlace.ts';
import { CHECKSUM_FILE, encodeChecksums, sha256OfFile } from '../files/checksums.ts';
import type { BeforePlacing } from '../files/writeAside.ts';
import { writeFiles } from '../files/writeFiles.ts';
import type { Study } from '../study/Study.ts';
import { fillFolder, requireVacant } from './datasetFolder.ts';
import type { DatasetFormat, DatasetOptions } from './datasetOptions.ts';
import { documents, RECORD_LIST } from './documents/documents.ts';
import { groupLosses, type WrittenRecord } from './documents/readme.ts';
import { loadRecord } from './loadRecord.ts';
import { type DatasetPlan, planDataset, type PlannedRecord } from './planDataset.ts';
import { type DatasetReport, reportOn, requireRecords } from './previewDataset.ts';
import { Pseudonyms } from './Pseudonyms.ts';
import { readBack } from './readBack.ts';
import { type ExportControl, writeRecord } from './writeRecord.ts';

/** Writes a dataset into a new or empty folder. A recording that fails is left out, and reported. */
export async function exportDataset(
  study: Study,
  options: DatasetOptions,
  folder: string,
  { beforePlacing, ...control }: ExportControl & { readonly beforePlacing?: BeforePlacing<DatasetReport> } = {},
): Promise<DatasetReport> {
  requireVacant(folder);
  const plan = planAndKeepKey(study, options);
  const write = async (aside: string): Promise<DatasetReport> => {
    const written = await writeRecords(study, plan, options.format, aside, control);
    requireRecords(written);
    const texts = documents(options, written.records, written.records);
    await writeFiles(
      aside,
      Object.entries(texts).map(([name, text]) => textFile(name, text)),
    );
    const report = reportOn(written, options, Object.keys(texts));
    const checksums = new Map<string, string>();
    for (const path of report.files.filter((name) => name !== CHECKSUM_FILE).sort()) {
      control.signal?.throwIfAborted();
      checksums.set(path, await sha256OfFile(join(aside, path)));
    }
    await writeFiles(aside, [textFile(CHECKSUM_FILE, encodeChecksums(checksums))]);
    return report;
  };
  return fillFolder(folder, [RECORD_LIST, CHECKSUM_FILE], write, beforePlacing);
}

/** The key is on disk before any record is, so that no record can leave without its way back. */
function planAndKeepKey(study: Study, options: DatasetOptions): DatasetPlan {
  const plan = (): DatasetPlan => {
    const pseudonyms = new Pseudonyms(study.db);
    const planned = planDataset(study, options, pseudonyms);
    requireRecords(planned);
    pseudonyms.save();
    return planned;
  };
  return options.keepNames ? plan() : study.db.write(plan);
}

async function writeRecords(
  study: Study,
  plan: DatasetPlan,
  format: DatasetFormat,
  folder: string,
  { signal, onProgress }: ExportControl,
): Promise<DatasetPlan & { readonly records: readonly WrittenRecord[] }> {
  const records: WrittenRecord[] = [];
  const failures = [...plan.failures];
  const groups = [...Map.groupBy(plan.records, ({ inStudy }) => inStudy.id).values()];
  for (const [index, parts] of groups.entries()) {
    const report = (share: number): void => onProgress?.((index + share) / groups.length);
    try {
      records.push(...(await writeRecordsOf(study, parts, format, folder, { signal, onProgress: report })));
    } catch (error) {
      // A full disk, for one, is no fault of this recording, and ends the export.
      if (!(error instanceof InputError)) throw error;
      failures.push({ input: parts[0].inStudy.name, error: error.message });
    }
  }
  return { records, failures, warnings: [...plan.warnings, ...groupLosses(records)] };
}

/** The records of one recording join the dataset together, once all have been read back. */
async function writeRecordsOf(
  study: Study,
  parts: readonly PlannedRecord[],
  format: DatasetFormat,
  folder: string,
  { signal, onProgress }: ExportControl,
): Promise<WrittenRecord[]> {
  const source = await study.recordings.openVerified(parts[0].inStudy.id);
  const unchecked = join(folder, '.unchecked');
  mkdirSync(unchecked);
  try {
    const records: WrittenRecord[] = [];
    for (const [index, planned] of parts.entries()) {
      signal?.throwIfAborted();
      const loaded = loadRecord(study, planned, source);
      const report = (share: number): void => onProgress?.((index + share) / parts.length);
      const losses = await writeRecord(loaded, format, unchecked, { signal, onProgress: report });
      const isExact = await readBack(loaded, format, unchecked);
      records.push({ ...planned, beats: loaded.beats.map(({ train, ...set }) => set), losses, isExact });
    }
    for (const name of readdirSync(unchecked)) moveIntoPlace(join(unchecked, name), join(folder, name));
    return records;
  } finally {
    rmSync(unchecked, { recursive: true, force: true });
  }
}
