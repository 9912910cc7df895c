import { basename } from 'node:path';
import { type Beats, beatsAtRate } from '../../core/beats/beats.ts';
import { medianHeartRateBpm } from '../../core/beats/heartRate.ts';
import { AmbiguousInput } from '../../core/formats/AmbiguousInput.ts';
import { parseSilesiaName } from '../../core/formats/silesia/silesiaNames.ts';
import { InputError } from '../../core/InputError.ts';
import { isFile } from '../files/FileSet.ts';
import { locateRecording } from '../files/locateRecording.ts';
import { readBeatFile } from '../files/readBeatFile.ts';
import type { RhythmSource } from './rhythmSource.ts';

/** Rows that follow faster than any heart beats are a signal's samples. */
const FASTEST_HEART_BPM = 600;

/** Why a table did not read as beats. It may well be a recording. */
export interface NotBeats {
  readonly notBeats: string | null;
}

/** The beats of a file that holds nothing else. Without a recording, time ends at the last beat. */
export async function beatFileSource(
  path: string,
  { rate, maternalBeats }: { readonly rate?: number; readonly maternalBeats?: string },
): Promise<RhythmSource | NotBeats> {
  const kind = kindOfFile(path);
  if (kind === 'recording') return { notBeats: null };
  const file = await readBeatFile(path, { rate }).catch((error: unknown): NotBeats => {
    if (kind === 'beats' || error instanceof AmbiguousInput || !(error instanceof InputError)) throw error;
    return { notBeats: error.message };
  });
  if ('notBeats' in file) return file;
  const { beats: fetal, segments, hasRate } = file;
  if ((medianHeartRateBpm(fetal) ?? 0) > FASTEST_HEART_BPM) {
    const notBeats = `The beats of ${basename(path)} are too close for a heart. Check their rate, and give it with --rate.`;
    if (kind === 'beats') throw new InputError(notBeats);
    return { notBeats };
  }
  const fallbackRate = hasRate ? fetal.rate : undefined;
  const mother = maternalBeats ? await readBeatFile(maternalBeats, { rate, fallbackRate, heart: 'maternal' }) : null;
  return {
    name: basename(path),
    durationS: lastBeatS(fetal),
    fetal,
    maternal: mother && beatsAtRate(mother.beats, fetal.rate),
    segments,
    fetalSource: basename(path),
    maternalSource: maternalBeats ? basename(maternalBeats) : null,
    warnings: [...file.warnings, ...(mother?.warnings ?? [])],
  };
}

function lastBeatS({ samples, rate }: Beats): number {
  return (samples.at(-1) ?? 0) / rate;
}

/** Only its rows can tell what a table is. */
function kindOfFile(path: string): 'beats' | 'recording' | 'table' {
  if (!isFile(path)) return 'recording';
  if (parseSilesiaName(basename(path))?.part.endsWith('_R')) return 'beats';
  try {
    return locateRecording(path).format === 'table' ? 'table' : 'recording';
  } catch (error) {
    if (error instanceof InputError) return /\.dat$/i.test(path) ? 'recording' : 'beats';
    throw error;
  }
}
