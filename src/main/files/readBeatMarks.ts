import { dirname } from 'node:path';
import type { Heart } from '../../core/beats/beats.ts';
import type { Segment } from '../../core/beats/segments.ts';
import type { BeatMarks } from '../../core/formats/beatMarks.ts';
import type { ByteSource } from '../../core/formats/byteSource.ts';
import { decodeText, isText } from '../../core/formats/decodeText.ts';
import { readEdfAnnotations } from '../../core/formats/edf/edfAnnotations.ts';
import { beatsOfAnnotations, segmentsOfAnnotations } from '../../core/formats/edf/edfMarks.ts';
import { isEdf, parseEdfHeader } from '../../core/formats/edf/parseEdfHeader.ts';
import { checkSize, MOST_BEAT_FILE_BYTES } from '../../core/formats/limits.ts';
import { parseSilesiaName, silesiaBeatRate } from '../../core/formats/silesia/silesiaNames.ts';
import { readBeatTable } from '../../core/formats/table/readBeatTable.ts';
import { readWfdbAnnotations } from '../../core/formats/wfdb/wfdbAnnotations.ts';
import { InputError } from '../../core/InputError.ts';
import { withFiles } from './FileSet.ts';

export interface BeatFileContents {
  /** One train, or one for each heart in a file that has both. `heart` is set where the file's content names it. */
  readonly trains: readonly (BeatMarks & { readonly heart?: Heart })[];
  /** WFDB annotations that state no rate count frames, which in some records hold several samples. */
  readonly countsFrames?: boolean;
  segmentsAt?(rate: number): Segment[];
}

/** What a beat file of any format holds. `countFrom` is the number that a text file gives the first sample. */
export function readBeatMarks(path: string, countFrom?: 0 | 1): Promise<BeatFileContents> {
  return withFiles(async (files) => {
    const source = files.source(path);
    const { name } = source;
    if (isEdf(source.read(0, 256))) return readEdfMarks(source);
    if (/\.(mat|npy|npz|xlsx?)$/i.test(name)) {
      throw new InputError(`Pinard reads no beats from a file such as ${name}. Save them as text, one beat a line.`);
    }
    checkSize(name, source.size, MOST_BEAT_FILE_BYTES);
    const bytes = source.read(0, source.size);
    const endsAsAnnotations = bytes.length >= 2 && bytes.at(-1) === 0 && bytes.at(-2) === 0;
    const isNamedText = /\.(txt|csv|tsv)$/i.test(name);
    if (endsAsAnnotations || !(isNamedText || isText(bytes)))
      return { trains: [readWfdbAnnotations(name, bytes)], countsFrames: true };
    if (bytes.length === 0 && !isNamedText) throw new InputError(`${name} is empty. Copy it again.`);

    const silesia = parseSilesiaName(name);
    if (silesia?.part !== 'Fetal_R' && silesia?.part !== 'Maternal_R') {
      return { trains: readBeatTable(name, decodeText(bytes), countFrom) };
    }
    const { readSilesiaSupplement } = await import('../../core/formats/silesia/silesiaSupplement.ts');
    const { readSilesiaBeats } = await import('../../core/formats/silesia/readSilesiaBeats.ts');
    const notes = readSilesiaSupplement(silesia, files.siblingsIn(dirname(path)))?.[silesia.part];
    const train = readSilesiaBeats(name, decodeText(bytes), silesiaBeatRate(silesia, silesia.part), notes);
    const marks = train.marks.map((mark) => ({ ...mark, sample: mark.sample - (countFrom ?? 0) }));
    return { trains: [{ ...train, marks, heart: silesia.part === 'Fetal_R' ? 'fetal' : 'maternal' }] };
  });
}

function readEdfMarks(source: ByteSource): BeatFileContents {
  const annotations = readEdfAnnotations(source, parseEdfHeader(source));
  const beats = beatsOfAnnotations(annotations);
  const trains = (['fetal', undefined, 'maternal'] as const)
    .map((heart) => ({ heart, marks: beats[heart ?? 'unnamed'], inSeconds: true, warnings: [] }))
    .filter((train) => train.marks.length > 0);
  return { trains, segmentsAt: (rate) => segmentsOfAnnotations(annotations, rate) };
}
