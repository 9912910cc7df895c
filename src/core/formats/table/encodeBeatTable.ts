import { beatAt, type Beats, Flag } from '../../beats/beats.ts';
import { FLAG_WORDS } from '../beatMarks.ts';
import { csvRow, toSixDecimals } from './csvRow.ts';

/** A day's rows, each a string of its own, would take many times the memory of their text. */
const ROWS_A_PIECE = 1000;

/** `sample,time_s,confidence`, and `flag` if it is asked for or any beat has been reviewed. */
export function encodeBeatTable(
  beats: Beats,
  withFlags = beats.flags.some((flag) => flag !== Flag.Unreviewed),
): string {
  const row = (cells: readonly (string | number)[]): string => csvRow(cells.slice(0, withFlags ? 4 : 3));
  const pieces = [row(['sample', 'time_s', 'confidence', 'flag'])];
  for (let from = 0; from < beats.samples.length; from += ROWS_A_PIECE) {
    const rows = Array.from(beats.samples.subarray(from, from + ROWS_A_PIECE), (sample, k) => {
      const { confidence, flag } = beatAt(beats, from + k);
      return row([sample, toSixDecimals(sample / beats.rate), Number(confidence.toFixed(4)), FLAG_WORDS[flag]]);
    });
    pieces.push(rows.join(''));
  }
  return pieces.join('');
}
