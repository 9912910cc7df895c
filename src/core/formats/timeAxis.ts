/** A step longer than this many usual ones has lost a sample. */
const GAP_STEPS = 1.6;
/** Long steps that are this common are rounding or jitter, not lost samples. */
const MOST_GAP_SHARE = 0.05;
const SAMPLED_STEPS = 1001;
/** Devices count packets in a byte, or up to 200. A shorter count must be exact: see `counterPeriod`. */
const SHORTEST_COUNT = 200;
/** A column with no unit counts seconds if it steps by no more: in milliseconds that would be 50 kHz. */
const LONGEST_STEP_S = 0.02;

/** Rows that follow each other without a gap, and the sample at which they start. */
export interface RowRun {
  readonly firstRow: number;
  readonly rowCount: number;
  readonly start: number;
}

export interface TimeAxis {
  /** Rows in one unit of the column. */
  readonly rate: number;
  readonly runs: readonly RowRun[];
}

/** Whether a column rises as time or a counter does, and a signal never. A counter may wrap round. */
export function looksLikeTime(read: (start: number, end: number) => Float64Array, length: number): boolean {
  const head = read(0, Math.min(length, SAMPLED_STEPS));
  if (head.length < 4) return false;
  const steps = head.subarray(1).map((value, i) => value - head[i]);
  const usual = steps.toSorted()[steps.length >> 1];
  const shareOf = (holds: (step: number) => boolean): number => steps.filter(holds).length / steps.length;
  const isEven = usual > 0 && shareOf((step) => Math.abs(step / usual - 1) < 0.5) >= 0.9;
  // Times that are rounded coarsely step unevenly, but never back.
  const isRounded = head.length >= 100 && shareOf((step) => step < 0) === 0 && shareOf((step) => step > 0) > 0.1;
  if (!isEven && !isRounded) return false;
  // A slow wave can start like that too.
  const all = read(0, length);
  let falls = 0;
  for (let i = 1; i < length; i++) if (all[i] < all[i - 1]) falls++;
  return falls <= length / SHORTEST_COUNT || counterPeriod(all) !== undefined;
}

/** The power of two at which a counter starts again from 0. Undefined for any other column. */
export function counterPeriod(counts: Float64Array): number | undefined {
  let [highest, wraps, skips] = [0, 0, 0];
  for (let i = 1; i < counts.length; i++) {
    const step = counts[i] - counts[i - 1];
    if (!Number.isInteger(counts[i]) || counts[i] < 0 || step === 0) return undefined;
    if (step < 0) wraps++;
    else if (step !== 1) skips++;
    highest = Math.max(highest, counts[i]);
  }
  const period = highest + 1;
  const isRegular = skips <= MOST_GAP_SHARE * counts.length && wraps <= 2 + (2 * counts.length) / period;
  return wraps > 0 && period >= 16 && Number.isInteger(Math.log2(period)) && isRegular ? period : undefined;
}

/** The rate and the gaps that a column of times shows, or why it shows none. */
export function fitTimeAxis(times: Float64Array): TimeAxis | string {
  const last = times.length - 1;
  const usualStep = usualStepOf(times);
  const breaks: number[] = [];
  for (let row = 1; row <= last; row++) {
    const step = times[row] - times[row - 1];
    if (!(step >= 0)) return `goes back or is empty at row ${row + 1} of the values`;
    if (step > GAP_STEPS * usualStep) breaks.push(row);
  }
  const span = times[last] - times[0];
  if (!(span > 0)) return 'does not advance';

  const whole = [{ firstRow: 0, rowCount: times.length, start: 0 }];
  const isRounding = breaks.length > 5 && strayOf(times, whole, span / last) <= usualStep;
  const gaps = isRounding || breaks.length > Math.max(2, MOST_GAP_SHARE * last) ? [] : breaks;
  const gapSpan = gaps.reduce((sum, row) => sum + times[row] - times[row - 1], 0);
  const roughStep = (span - gapSpan) / (last - gaps.length);
  let lost = 0;
  const runs = [0, ...gaps].map((firstRow, i) => {
    if (i > 0) lost += Math.max(0, Math.round((times[firstRow] - times[firstRow - 1]) / roughStep) - 1);
    return { firstRow, rowCount: (gaps[i] ?? times.length) - firstRow, start: firstRow + lost };
  });
  const step = span / (last + lost);
  const stray = strayOf(times, runs, step);
  if (stray > Math.max(1.5 * step, span / 1000)) return 'steps too unevenly or too coarsely to give a rate';
  return { rate: roundestWithin(1 / step, (2 * stray) / span), runs };
}

/** The seconds in a unit of a time column that names none, if only one reading is possible. */
export function impliedSecondsPerValue(axis: TimeAxis): number | undefined {
  return 1 / axis.rate <= LONGEST_STEP_S ? 1 : undefined;
}

/** The number with fewest digits that a measured value allows: 360 for 359.9997. A power of two is round too. */
export function roundestWithin(value: number, relativeError: number): number {
  const [roundest, ...others] = Array.from({ length: 11 }, (_, i) => Number(value.toPrecision(i + 1)));
  const allowed = Math.max(1e-10, Math.min(relativeError, 0.005));
  const candidates = [roundest, 2 ** Math.round(Math.log2(value)), ...others];
  return candidates.find((round) => Math.abs(round / value - 1) <= allowed) ?? value;
}

function usualStepOf(times: Float64Array): number {
  const steps: number[] = [];
  const stride = Math.ceil(times.length / SAMPLED_STEPS);
  for (let row = 1; row < times.length; row += stride) {
    while (row < times.length - 1 && times[row] === times[row - 1]) row++;
    if (times[row] > times[row - 1]) steps.push(times[row] - times[row - 1]);
  }
  return steps.sort((a, b) => a - b)[(steps.length - 1) >> 1] ?? Infinity;
}

/** How far a stated time lies, at most, from where an even step puts its row. */
function strayOf(times: Float64Array, runs: readonly RowRun[], step: number): number {
  let stray = 0;
  for (const { firstRow, rowCount, start } of runs) {
    for (let i = 0; i < rowCount; i++) {
      const distance = Math.abs(times[firstRow + i] - times[0] - (start + i) * step);
      if (distance > stray) stray = distance;
    }
  }
  return stray;
}
