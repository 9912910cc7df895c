import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Papa from 'papaparse';
import { silesiaFile } from '../../core/formats/silesia/silesiaNames.ts';
import { durationS } from '../../core/recording/recording.ts';
import { RECORD_TABLE } from '../dataset/documents/tables.ts';
import { isFile } from '../files/FileSet.ts';
import type { OpenedRecording } from '../files/openRecording.ts';
import { isPublicSetId, type PublicSetId } from './publicSets.ts';

/** How many records each Silesia set has, and of how many minutes. */
const SILESIA_SETS = { B1: { count: 10, minutes: 20 }, B2: { count: 12, minutes: 5 } };

/** The public set that a recording is from: by its name together with its layout, or as the export that holds it says. */
export function recognisePublicSet(recording: OpenedRecording): PublicSetId | undefined {
  const { name, location } = recording;
  const known = recogniseLayout(recording);
  if (known) return known;
  if (/^sub\d\d_snr\d\ddB_l\d/.test(name)) return 'fecgsyndb';
  if (location.format !== 'silesia') return statedByExport(location.folder, name);
  if (isFile(join(location.folder, silesiaFile(location.record, 'Pinard', '.json')))) {
    return statedByExport(dirname(location.folder), name);
  }
  const { count, minutes } = SILESIA_SETS[location.record.set];
  return Number(location.record.number) <= count && Math.round(durationS(recording) / 60) === minutes
    ? 'silesia'
    : undefined;
}

export interface Layout {
  readonly name: string;
  readonly length: number;
  readonly channels: readonly { readonly label: string }[];
}

export function recogniseLayout({ name, length, channels }: Layout): 'cinc2013' | 'adfecgdb' | undefined {
  const layout = `${channels.map(({ label }) => label).join()} ${length}`;
  if (/^[ab]\d\d$/.test(name) && layout === 'AECG1,AECG2,AECG3,AECG4 60000') return 'cinc2013';
  if (/^r(0[1478]|10)$/.test(name) && layout === 'Direct_1,Abdomen_1,Abdomen_2,Abdomen_3,Abdomen_4 300000')
    return 'adfecgdb';
  return undefined;
}

function statedByExport(folder: string, name: string): PublicSetId | undefined {
  const path = join(folder, RECORD_TABLE);
  if (!isFile(path) || !isFile(join(folder, 'CITATION.cff'))) return undefined;
  const rows = Papa.parse<Partial<Record<string, string>>>(readFileSync(path, 'utf8'), { header: true }).data;
  const stated = rows.find(({ record }) => record === name)?.public_set;
  return isPublicSetId(stated) ? stated : undefined;
}
