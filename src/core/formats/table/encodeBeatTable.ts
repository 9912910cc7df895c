import { type Beats, Flag, listBeats } from '../../beats/beats.ts';
import { FLAG_WORDS } from '../beatMarks.ts';
import { csvRow, toSixDecimals } from './csvRow.ts';

/** `sample,time_s,confidence`, and `flag` if it is asked for or any beat has been reviewed. */
export function encodeBeatTable(
  beats: Beats,
  withFlags = beats.flags.some((flag) => flag !== Flag.Unreviewed),
): string {
  const rows = listBeats(beats).map(({ sample, confidence, flag }) => [
    sample,
    toSixDecimals(sample / beats.rate),
    Number(confidence.toFixed(4)),
    FLAG_WORDS[flag],
  ]);
  return [['sample', 'time_s', 'confidence', 'flag'], ...rows]
    .map((row) => csvRow(row.slice(0, withFlags ? 4 : 3)))
    .join('');
}
