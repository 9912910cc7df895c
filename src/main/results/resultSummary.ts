/** `NAME.json`, which vouches for the other files of a result: it is written last, and holds their checksums. */
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Settings } from '../../core/extraction/method.ts';
import type { NetworkRecord } from '../../core/extraction/networkRecord.ts';
import type { ReadOptions } from '../../core/formats/readOptions.ts';
import { sha256OfFile } from '../files/checksums.ts';
import { isFile } from '../files/FileSet.ts';

export interface ResultSummary extends Partial<NetworkRecord> {
  readonly method: string;
  readonly version: string;
  readonly settings: Settings;
  readonly rate: number;
  readonly samples: number;
  /** Counted from 1, as are the thoracic ones. */
  readonly channels: readonly number[];
  readonly thoracicChannels: readonly number[];
  readonly reconstructed?: true;
  readonly fetalBeats: number;
  readonly fetalHeartRate: number | null;
  readonly maternalHeartRate: number | null;
  readonly warnings: readonly string[];
  readonly review: readonly { start_s: number; end_s: number; reason: string; doubt: number }[];
  readonly source: { readonly path: string; readonly readOptions: ReadOptions; readonly signalHash: string };
  /** Stands for all that decides the result. */
  readonly fingerprint: string;
  /** The SHA-256 of each other file, by its name. */
  readonly files: Readonly<Record<string, string>>;
}

/** The summary of the result `name`, unless it is missing, unreadable, or from a release that wrote no checksums. */
export function readSummary(folder: string, name: string): ResultSummary | undefined {
  try {
    const summary: ResultSummary = JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8'));
    const { fingerprint, source, files, warnings } = summary;
    const isComplete = [fingerprint, source.path, source.signalHash, ...warnings].every((t) => typeof t === 'string');
    // These files get moved and replaced, so they must lie beside the summary.
    return isComplete && Object.keys(files).every((file) => basename(file) === file) ? summary : undefined;
  } catch {
    return undefined;
  }
}

export function hasWaveform({ files }: ResultSummary): boolean {
  return Object.keys(files).some((file) => file.endsWith('_fecg.hea'));
}

/** The first of a result's files that is missing, or is not as it was written. */
export async function findAlteredFile(folder: string, { files }: ResultSummary): Promise<string | undefined> {
  for (const [file, checksum] of Object.entries(files)) {
    const path = join(folder, file);
    if (!isFile(path) || (await sha256OfFile(path)) !== checksum) return path;
  }
  return undefined;
}
