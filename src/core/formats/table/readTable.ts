import { InputError } from '../../InputError.ts';
import type { FoundSignals } from '../assembleRecording.ts';
import type { ByteSource } from '../byteSource.ts';
import { checkChannelCount } from '../limits.ts';
import type { ReadOptions } from '../readOptions.ts';
import { type RowClock, timedSignal, timeRows } from '../rowTiming.ts';
import { counterPeriod, looksLikeTime, type RowRun } from '../timeAxis.ts';
import { secondsPerValue, TIME_LABEL } from './columnHeadings.ts';
import { TIME_HEADER } from './encodeCsv.ts';
import { scanTable, type Table, type TableColumn } from './scanTable.ts';
import { statedRate } from './statedRate.ts';

const COUNTER_LABEL =
  /^(#|n|no\.?|nr\.?|i|id|idx|row|frame|unnamed: 0|(sample|packet)s?[ _-]?(#|no\.?|nr\.?|num|number|id|idx|index|count|counter)?|index|count|counter|n?seq(uence)?)$/i;
const CHANNEL_LABEL = /ecg|ekg|abd|^(ch|chan|channel|lead)[ _-]?\d/i;
const BEAT_COLUMN_LABEL = /^(confidence|flag)$/i;
const TESTED_ROWS = 1000;
const DAY_S = 86_400;

/** A text table with a row for each sample. */
export function readTable(source: ByteSource, options: ReadOptions): FoundSignals {
  const { name } = source;
  const table = scanTable(source);
  const clocks: TableColumn[] = [];
  for (const [index, column] of table.columns.entries()) {
    if (isClock(column, index === clocks.length, index === table.columns.length - 1)) clocks.push(column);
  }
  const columns = table.columns.filter((column) => !clocks.includes(column));
  checkChannelCount(name, columns.length);
  if (columns.every(({ label }) => BEAT_COLUMN_LABEL.test(label))) {
    throw new InputError(`${name} holds times or counts but no signal. If it lists beats, open its recording instead.`);
  }

  const clock = bestClock(clocks);
  const timing = timeRows(name, table.rowCount, { clock, statedRate: statedRate(table.preamble) }, options);
  const warnings = [...table.warnings, ...timing.warnings];
  // With no clock to tell, a row of empty cells may be a lost sample. Keeping its place shifts nothing if it is.
  const [emptyRow, blankLine] = clock ? [] : [table.emptyRows[0], table.blankLines[0]];
  if (emptyRow)
    warnings.push(`${name} has rows of empty cells, first line ${emptyRow.line}. They are read as missing samples.`);
  if (blankLine && columns.length === 1) {
    warnings.push(
      `${name} has empty lines, first line ${blankLine.line}. They are left out: write NaN for a missing sample.`,
    );
  }
  const runs = emptyRow ? runsAroundEmptyRows(table) : timing.runs;
  const defaultUnit = table.preamble.some((line) => line.match(/\w+/)?.[0] === TIME_HEADER) ? 'uV' : '';
  const channels = columns.map(({ label, unit = defaultUnit, values }) => ({
    ...timedSignal((start, end) => values.slice(start, end), { rate: timing.rate, runs }),
    label,
    unit,
  }));
  return { channels, warnings };
}

/** By its heading; or by its values, if no channel comes before it or it is the last and has no heading. */
function isClock(column: TableColumn, isLeading: boolean, isLast: boolean): boolean {
  if (column.isClock || (isLeading && TIME_LABEL.test(column.label))) return true;
  const isNamed =
    TIME_LABEL.test(column.label) || COUNTER_LABEL.test(column.label) || secondsPerValue(column) !== undefined;
  const risesAsTime = (): boolean =>
    looksLikeTime((start, end) => column.values.subarray(start, end), column.values.length);
  if (!isNamed) return (isLeading ? !CHANNEL_LABEL.test(column.label) : isLast && column.label === '') && risesAsTime();
  const steps = column.values.subarray(0, TESTED_ROWS).map((value, i, head) => (i === 0 ? 1 : value - head[i - 1]));
  // A coarse time stamp stands still for many rows.
  if (TIME_LABEL.test(column.label) && steps.every((step) => step >= 0)) return true;
  return steps.filter((step) => step > 0).length >= 0.9 * steps.length || risesAsTime();
}

/** A column with a unit of time comes before one without, and that before a counter. */
function bestClock(columns: readonly TableColumn[]): RowClock | undefined {
  const clocks = columns.map((column) => {
    const { values } = column;
    const seconds = column.isClock ? 1 : secondsPerValue(column);
    const counts = COUNTER_LABEL.test(column.label) || (!TIME_LABEL.test(column.label) && values[1] - values[0] === 1);
    return {
      values: bridged(column.isClock ? unwrapped(values) : countedOn(values)),
      secondsPerValue: seconds,
      isCounter: counts && !seconds,
    };
  });
  const rank = (clock: RowClock): number => (clock.isCounter ? 2 : clock.secondsPerValue ? 0 : 1);
  return clocks.toSorted((a, b) => rank(a) - rank(b))[0];
}

/** Clock time starts again at midnight, or after an hour if it shows only minutes and seconds. */
function unwrapped(seconds: Float64Array): Float64Array {
  let added = 0;
  return seconds.map((value, i) => {
    const drop = seconds[i - 1] - value;
    if (drop > DAY_S / 2) added += DAY_S;
    else if (drop > 3599 && drop < 3600) added += 3600;
    return value + added;
  });
}

/** A counter of a few bits starts again at 0. Counted on, it shows where rows are lost. */
function countedOn(counts: Float64Array): Float64Array {
  const period = counterPeriod(counts);
  if (period === undefined) return counts;
  let added = 0;
  return counts.map((count, i) => {
    if (count < counts[i - 1]) added += period;
    return count + added;
  });
}

/** A row whose time alone is missing lies one step from its neighbours. */
function bridged(times: Float64Array): Float64Array {
  const last = times.length - 1;
  for (let i = 1; i < last; i++) if (Number.isNaN(times[i])) times[i] = (times[i - 1] + times[i + 1]) / 2;
  if (Number.isNaN(times[0])) times[0] = 2 * times[1] - times[2];
  if (Number.isNaN(times[last])) times[last] = 2 * times[last - 1] - times[last - 2];
  return times;
}

function runsAroundEmptyRows({ emptyRows, rowCount }: Table): RowRun[] {
  let lost = 0;
  return [{ beforeRow: 0, count: 0 }, ...emptyRows].map(({ beforeRow, count }, i) => {
    lost += count;
    return {
      firstRow: beforeRow,
      rowCount: (emptyRows[i]?.beforeRow ?? rowCount) - beforeRow,
      start: beforeRow + lost,
    };
  });
}
