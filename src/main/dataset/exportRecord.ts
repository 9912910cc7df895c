import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { wfdbName } from '../../core/formats/wfdb/encodeWfdb.ts';
import { InputError } from '../../core/InputError.ts';
import { type BeforePlacing, writeAside } from '../files/writeAside.ts';
import { writeBeatFile } from '../files/writeBeatFile.ts';
import { writeRecording } from '../files/writeRecording.ts';
import type { Study } from '../study/Study.ts';
import { RECORD_LIST } from './documents/documents.ts';
import { BEAT_SUFFIXES } from './planDataset.ts';
import { WINDOWS_DEVICE } from './RecordNames.ts';

export interface RecordExport {
  readonly recordingId: number;
  readonly fetalSetId?: number | null;
  readonly maternalSetId?: number | null;
  readonly folder: string;
}

export interface ExportedRecord {
  readonly record: string;
  readonly files: readonly string[];
  readonly warnings: readonly string[];
}

/** Review's quick export: one WFDB record under its own name, added to RECORDS. It never overwrites a record. */
export async function exportRecord(
  study: Study,
  { recordingId, fetalSetId, maternalSetId, folder }: RecordExport,
  onProgress?: (share: number) => void,
  beforePlacing?: BeforePlacing<ExportedRecord>,
): Promise<ExportedRecord> {
  const recording = await study.recordings.openVerified(recordingId);
  const record = wfdbName(recording.name).replace(WINDOWS_DEVICE, 'rec_$&');
  const sets = [fetalSetId, maternalSetId].flatMap((id) => (id ? [study.beatSets.get(id)] : []));
  const stray = sets.find(
    (set) => set.recordingId !== recordingId || set.id !== (set.heart === 'fetal' ? fetalSetId : maternalSetId),
  );
  if (stray) throw new InputError(`${stray.name} belongs to another recording or heart. Choose another beat set.`);

  const refuseOverwrite = (): void => {
    const paths = ['hea', 'dat', ...Object.values(BEAT_SUFFIXES)].map((extension) =>
      join(folder, `${record}.${extension}`),
    );
    const existing = paths.find((path) => existsSync(path));
    if (existing)
      throw new InputError(`${existing} exists already, and an export never overwrites. Choose another folder.`);
  };
  refuseOverwrite();
  const beatFiles = sets.map(({ id, heart }) => ({ id, name: `${record}.${BEAT_SUFFIXES[heart]}` }));
  const files = [`${record}.dat`, ...beatFiles.map(({ name }) => name), `${record}.hea`];
  const warnings: string[] = [];
  const result = { record, files: files.toSorted(), warnings };
  await writeAside(folder, async (aside) => {
    const written = await writeRecording({ ...recording, name: record }, join(aside, `${record}.hea`), { onProgress });
    warnings.push(...written.warnings);
    for (const { id, name } of beatFiles) await writeBeatFile(study.beatSets.read(id).beats, join(aside, name));
    writeFileSync(join(aside, RECORD_LIST), [...new Set([...listedRecords(folder), record]), ''].join('\n'));
    refuseOverwrite();
    const names = [...files, RECORD_LIST];
    beforePlacing?.(aside, names, result);
    return names;
  });
  return result;
}

function listedRecords(folder: string): string[] {
  const path = join(folder, RECORD_LIST);
  return existsSync(path) ? readFileSync(path, 'utf8').split(/\r?\n/).filter(Boolean) : [];
}
