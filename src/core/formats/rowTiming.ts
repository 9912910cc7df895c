import { joinSignals } from '../recording/joinSignals.ts';
import type { Signal } from '../recording/recording.ts';
import { unknownRate } from './AmbiguousInput.ts';
import type { ReadOptions } from './readOptions.ts';
import { fitTimeAxis, impliedSecondsPerValue, roundestWithin, type RowRun } from './timeAxis.ts';

/** A column that tells when each row was sampled. */
export interface RowClock {
  readonly values: Float64Array;
  /** A counter shows gaps, but no rate. */
  readonly isCounter: boolean;
  readonly secondsPerValue?: number;
}

export interface RowTiming {
  readonly rate: number;
  readonly runs: readonly RowRun[];
  readonly warnings: readonly string[];
}

/** The rate of a file's rows, from its clock, else from `statedRate`, else from the user; and where rows are lost. */
export function timeRows(
  file: string,
  rowCount: number,
  { clock, statedRate }: { readonly clock?: RowClock; readonly statedRate?: number },
  options: ReadOptions,
): RowTiming {
  const given = statedRate ?? options.rate;
  const unbroken = [{ firstRow: 0, rowCount, start: 0 }];
  const axis = clock && fitTimeAxis(clock.values);
  if (!clock || typeof axis !== 'object') {
    const cause = clock && !clock.isCounter ? `The time column of ${file} ${axis}` : undefined;
    if (given === undefined) throw unknownRate(cause ?? `${file} has no time column`);
    return { rate: given, runs: unbroken, warnings: cause ? [`${cause}. Its rows are taken as evenly spaced.`] : [] };
  }

  const secondsPerValue = clock.isCounter ? undefined : (clock.secondsPerValue ?? impliedSecondsPerValue(axis));
  const measured = secondsPerValue && roundestWithin(axis.rate / secondsPerValue, 0);
  const rate = measured ?? given;
  if (rate === undefined) {
    const isCounter = clock.isCounter || axis.rate === 1;
    throw unknownRate(
      isCounter ? `${file} counts its rows but names no unit of time` : `The time column of ${file} names no unit`,
    );
  }
  const warnings: string[] = [];
  if (axis.runs.length > 1)
    warnings.push(`${file} skips rows (gaps: ${axis.runs.length - 1}), which are read as missing samples.`);
  if (statedRate !== undefined && options.rate === undefined && Math.abs(rate / statedRate - 1) > 1e-3) {
    throw unknownRate(`${file} states ${statedRate} Hz but its times step at ${rate} Hz`);
  }
  return { rate, runs: axis.runs, warnings };
}

/** A column as a signal, with missing samples where rows are lost. */
export function timedSignal(readRows: Signal['read'], { rate, runs }: Pick<RowTiming, 'rate' | 'runs'>): Signal {
  const last = runs[runs.length - 1];
  if (runs.length === 1) return { rate, length: last.rowCount, read: readRows };
  const pieces = runs.map(({ firstRow, rowCount, start }) => ({
    start,
    length: rowCount,
    read: (from: number, to: number) => readRows(firstRow + from, firstRow + to),
  }));
  return joinSignals(pieces, rate, last.start + last.rowCount);
}
