import { type Beat, Flag } from '../../beats/beats.ts';
import { InputError } from '../../InputError.ts';
import { type BeatMarks, beatWithNote } from '../beatMarks.ts';
import { quoted, splitLines } from '../decodeText.ts';
import { isValue, numberOfCell, splitCells } from '../table/cells.ts';

/**
 * A sample a line, and perhaps a flag: 1 verified, 0 not verifiable. `notes` are those of Pinard's supplement; one
 * counts only while the line's own flag agrees with it.
 */
export function readSilesiaBeats(
  file: string,
  text: string,
  rate: number,
  notes?: Readonly<Record<string, string>>,
): BeatMarks {
  const marks: Beat[] = [];
  splitLines(text).forEach((line, index) => {
    const cells = splitCells(
      line.replace(/(?<=\d)[\u00a0\u202f](?=\d{3})/g, '').replace(/[;|]|,(?= |"|[01]\s*$)/g, ' '),
      ' ',
    ).filter(Boolean);
    const isTitle = marks.length === 0 && !isValue(cells[0] ?? '') && !/^[01]$/.test(cells.at(-1) ?? '');
    if (cells.length === 0 || isTitle) return;
    const [sample = NaN, digit] = cells.map((cell) => numberOfCell(cell, /,\d{3}$/.test(cell) ? '.' : ',') ?? NaN);
    if (!Number.isInteger(sample) || cells.length > 2 || (digit !== undefined && digit !== 0 && digit !== 1)) {
      throw new InputError(
        `Line ${index + 1} of ${file} is ${quoted(line)}, not a sample with a flag of 1 or 0. Mend or remove the line.`,
      );
    }
    const flag = digit === undefined ? Flag.Unreviewed : digit === 1 ? Flag.Verified : Flag.Unverifiable;
    const note = notes?.[sample];
    const noted = note === undefined ? undefined : beatWithNote(sample, note);
    const agrees = noted && (digit === undefined || (noted.flag === Flag.Verified) === (digit === 1));
    marks.push(agrees ? noted : { sample, confidence: 1, flag });
  });
  if (marks.length === 0 && text.trim() !== '') throw new InputError(`${file} holds text but no beats. Copy it again.`);
  return { marks, inSeconds: false, rate, warnings: marks.length > 0 ? [] : [`${file} lists no beats.`] };
}
