import { Flag, type Heart } from '../../beats/beats.ts';
import { InputError } from '../../InputError.ts';
import { type BeatMarks, FLAG_WORDS, flagOfWord } from '../beatMarks.ts';
import { quoted, splitLines } from '../decodeText.ts';
import { roundestWithin } from '../timeAxis.ts';
import { isValue, numberOfCell, secondsOfClock, splitCells } from './cells.ts';
import { secondsPerValue, TIME_LABEL } from './columnHeadings.ts';
import { type ColumnLayout, COMMENT, findLayout } from './tableLayout.ts';

const SAMPLE_LABEL = /sampl|index|idx|pos|loc/i;
const FROM_ONE_LABEL = /(1|one)[ _-]?(based|indexed)|from[ _-]?(1|one)/i;
const FLAG_LABEL = /^(flag|verified|status|reliab\w*)$/i;
const HEART_WORDS: Readonly<Record<Heart, RegExp>> = {
  fetal: /fo?et(al|us)|(^|[^a-z])f_?(qrs|ecg)|^f$/i,
  maternal: /maternal|mother|(^|[^a-z])m_?(qrs|ecg)|^m$/i,
};

/** The symbols of PhysioNet's annotations that are no beats. */
const NO_BEAT = /^[~|sTD*"=p^t+u![\]@x()]$/;
/** No heart beats 600 times a minute, and at 100 Hz that is still 10 samples. */
const SHORTEST_INTERVAL_S = 0.1;
const SHORTEST_INTERVAL_SAMPLES = 10;
const LAYOUT_LINES = 1000;

interface Row {
  /** Counted from 1. */
  readonly line: number;
  readonly cells: readonly string[];
}

interface Column extends ColumnLayout {
  readonly index: number;
  /** NaN where a cell holds no number. */
  readonly values: readonly number[];
  readonly usualInterval: number;
}

interface BeatTable {
  readonly rows: readonly Row[];
  readonly columns: readonly Column[];
}

/**
 * A list or table of beats, in samples or in time: one train, or one for each heart where the table names both.
 * `countFrom` is the number of a recording's first sample.
 */
export function readBeatTable(file: string, text: string, countFrom?: 0 | 1): (BeatMarks & { heart?: Heart })[] {
  const lines = oneBeatALine(splitLines(text));
  // A recording is refused by its first lines, before its millions of cells are split.
  const head = splitTable(lines.slice(0, LAYOUT_LINES));
  const isPromising = Object.values(findPositions(head.columns)).some(Boolean);
  const table = isPromising && lines.length > LAYOUT_LINES ? splitTable(lines) : head;
  if (text.trim() === '') return [{ marks: [], inSeconds: true, warnings: [`${file} lists no beats.`] }];
  return (
    partsByHeart(table)?.map(({ heart, ...part }) => ({ ...readTrain(file, part, countFrom), heart })) ?? [
      readTrain(file, table, countFrom),
    ]
  );
}

/** Both hearts are named in the headings of two columns, or in the cells of one. */
function partsByHeart({ rows, columns }: BeatTable): (BeatTable & { heart: Heart })[] | undefined {
  const hearts = ['fetal', 'maternal'] as const;
  const namesBoth = (texts: readonly string[]): boolean =>
    hearts.every((heart) => texts.some((text) => HEART_WORDS[heart].test(text)));
  const byColumn = hearts.map((heart) => ({
    heart,
    rows,
    columns: columns.filter(({ label }) => HEART_WORDS[heart].test(label)),
  }));
  if (byColumn.every((part) => Object.values(findPositions(part.columns)).some(Boolean))) return byColumn;
  const kinds = columns.find(({ index }) => namesBoth(rows.map(({ cells }) => cells[index] ?? '')));
  if (!kinds) return undefined;
  return hearts.map((heart) => {
    const own = rows.filter(({ cells }) => HEART_WORDS[heart].test(cells[kinds.index] ?? ''));
    return { heart, ...tableOf(own, columns) };
  });
}

function readTrain(file: string, { rows, columns }: BeatTable, countFrom?: 0 | 1): BeatMarks {
  const { samples, times } = findPositions(columns);
  const position = samples ?? times;
  if (rows.length === 0 && (position || columns.some(({ label }) => /beat|peak|qrs/i.test(label)))) {
    return { marks: [], inSeconds: !samples, warnings: [`${file} lists no beats.`] };
  }
  const unitless = columns.find((c) => TIME_LABEL.test(c.label) && c.usualInterval >= SHORTEST_INTERVAL_SAMPLES);
  if (!position && unitless) {
    throw new InputError(
      `The column ${quoted(unitless.label)} of ${file} steps too far for seconds. Head it time_ms or sample, whichever it holds.`,
    );
  }
  if (!position) {
    throw new InputError(
      `${file} is no list of beats: no column rises as beat positions do. Give one beat a line, under the heading sample or time_s.`,
    );
  }
  const broken = rows.find((row, r) => Number.isNaN(position.values[r]) && !isAbsent(row.cells[position.index]));
  if (broken) {
    throw new InputError(
      `Line ${broken.line} of ${file} has ${quoted(broken.cells[position.index])} where a beat should be. Mend or remove the line.`,
    );
  }

  const secondsPerTime = times?.isClock ? 1 : ((times && secondsPerValue(times)) ?? 1);
  const clock =
    samples && times
      ? impliedClock(
          samples.values,
          times.values.map((t) => t * secondsPerTime),
        )
      : undefined;
  const first = countFrom ?? (FROM_ONE_LABEL.test(`${position.label} ${position.unit}`) ? 1 : (clock?.first ?? 0));
  const named = (pattern: RegExp): Column | undefined => columns.find(({ label }) => pattern.test(label));
  const [flags, confidence] = [named(FLAG_LABEL), named(/^conf/i)];
  // PhysioNet's listings have a column of symbols, most of them N.
  const symbols = columns.find(
    ({ index }) =>
      rows.every(({ cells }) => cells[index]?.length === 1) && rows.some(({ cells }) => cells[index] === 'N'),
  );
  const marks = rows.flatMap(({ cells }, r) => {
    const value = position.values[r];
    if (Number.isNaN(value) || (symbols && NO_BEAT.test(cells[symbols.index] ?? ''))) return [];
    const chance = confidence?.values[r] ?? NaN;
    const flag = (flags && flagOfCell(cells[flags.index])) ?? Flag.Unreviewed;
    return [
      {
        sample: samples ? value - first : value * secondsPerTime,
        confidence: chance >= 0 && chance <= 1 ? chance : 1,
        flag,
      },
    ];
  });
  const warnings = [];
  const odd = flags && rows.find(({ cells }) => flagOfCell(cells[flags.index]) === undefined);
  if (odd) {
    warnings.push(
      `Line ${odd.line} of ${file} has the flag ${quoted(odd.cells[flags.index])}. Beats with a flag other than ${FLAG_WORDS.join(', ')}, 1 or 0 are unreviewed.`,
    );
  }
  if (rows[0].line === 1 && rows[0].cells.join() === '0') {
    warnings.push(`The 0 on line 1 of ${file} is read as a beat. If it is a heading, as pandas writes one, remove it.`);
  }
  if (samples?.values.some((value) => value % 1 > 0))
    warnings.push(`${file} is read as samples, rounded to whole ones.`);
  if (marks.some((mark, i) => i > 0 && mark.sample <= marks[i - 1].sample)) {
    warnings.push(`${file} has beats that are repeated or out of order. They are sorted, and each counts once.`);
  }
  return { marks, inSeconds: !samples, rate: clock?.rate, warnings };
}

function splitTable(lines: readonly string[]): BeatTable {
  const layout = findLayout(lines.slice(0, LAYOUT_LINES));
  const all = lines
    .map((line, i) => ({ line: i + 1, cells: COMMENT.test(line) ? [] : splitCells(line, layout.delimiter) }))
    .slice(layout.firstDataLine)
    .filter(({ cells }) => cells.some(Boolean));
  // Text below the last beat is a footer.
  return tableOf(all.slice(0, all.findLastIndex(({ cells }) => cells.some(isValue)) + 1), layout.columns);
}

function tableOf(rows: readonly Row[], layouts: readonly ColumnLayout[]): BeatTable {
  const columns = layouts.map((column, index) => {
    const values = rows.map(({ cells }) => {
      const cell = cells[index] ?? '';
      return (column.isClock ? secondsOfClock(cell) : undefined) ?? numberOfCell(cell, column.decimalMark) ?? NaN;
    });
    return { ...column, index, values, usualInterval: usualIntervalOf(values) };
  });
  return { rows, columns };
}

/** A list saved as one row, or typed as `[355, 794, …]`. */
function oneBeatALine(lines: readonly string[]): readonly string[] {
  const filled = lines.filter((line) => line.trim() !== '');
  if (filled.length !== 1) return lines;
  const line = filled[0].trim().replace(/^\[|\]$/g, '');
  const cells = line.split(/[;\t]|\d,\d+ /.test(line) ? /[;\s]+/ : /[,\s]+/).filter(Boolean);
  return cells.length > 2 && cells.every(isValue) ? cells : lines;
}

/** The median distance between the sorted values; NaN if there are not two. */
function usualIntervalOf(values: readonly number[]): number {
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  const intervals = sorted.subarray(1).map((value, i) => value - sorted[i]);
  return intervals.sort()[intervals.length >> 1] ?? NaN;
}

/** Headings decide. Without them, whole numbers are samples, and fractions less than 10 apart are seconds. */
function findPositions(columns: readonly Column[]): { samples?: Column; times?: Column } {
  const isTime = (c: Column): boolean =>
    !/sampl/i.test(c.unit ?? '') && (c.isClock || TIME_LABEL.test(c.label) || secondsPerValue(c) !== undefined);
  const candidates = columns.filter((c) => !/^(rr|conf|interval)/i.test(c.label) && !FLAG_LABEL.test(c.label));
  const secondsApart = (c: Column): number => c.usualInterval * (secondsPerValue(c) ?? 1);
  const isSpaced = (c: Column): boolean => !(c.usualInterval < SHORTEST_INTERVAL_SAMPLES);
  const hasUnit = (c: Column): boolean => c.isClock || secondsPerValue(c) !== undefined;
  const times = candidates.find(
    (c) =>
      isTime(c) &&
      !(secondsApart(c) < SHORTEST_INTERVAL_S) &&
      (hasUnit(c) || !(c.usualInterval >= SHORTEST_INTERVAL_SAMPLES)),
  );
  const samples = candidates.find(
    (c) =>
      !isTime(c) &&
      SAMPLE_LABEL.test(`${c.label} ${c.unit ?? ''}`) &&
      (isSpaced(c) || (/^sample$/i.test(c.label) && c.values.length < 10)),
  );
  if (times ?? samples) return { samples, times };

  const rising = candidates.filter(
    (c) =>
      !isTime(c) &&
      c.values.some(Number.isFinite) &&
      (columns.length === 1 || c.values.every((v, i) => !(v < c.values[i - 1]))),
  );
  const hasFractions = (c: Column): boolean => c.values.some((value) => value % 1 > 0);
  const inSeconds = rising.find(
    (c) => hasFractions(c) && !(c.usualInterval < SHORTEST_INTERVAL_S || c.usualInterval >= SHORTEST_INTERVAL_SAMPLES),
  );
  const inSamples = rising.find((c) => c !== inSeconds && isSpaced(c));
  // Two columns with no headings need not be the same beats, so the first one is taken alone.
  return inSamples && !(inSeconds && inSeconds.index < inSamples.index) ? { samples: inSamples } : { times: inSeconds };
}

/** The rate at which a column of samples agrees with a column of seconds, and whether it counts from 0 or 1. */
function impliedClock(
  samples: readonly number[],
  seconds: readonly number[],
): { rate: number; first: number } | undefined {
  const pairs = samples.map((sample, i) => [sample, seconds[i]]).filter(([sample, time]) => sample >= 0 && time >= 0);
  const [lastSample, lastS] = pairs.reduce((a, b) => (b[0] > a[0] ? b : a), [0, 0]);
  const strayS = (rate: number, first: number): number =>
    pairs.reduce((most, [sample, time]) => Math.max(most, Math.abs((sample - first) / rate - time)), 0);
  const [fromZero, fromOne] = [0, 1].map((first) => {
    const rough = (lastSample - first) / lastS;
    const rate =
      rough > 0 && rough < Infinity ? roundestWithin(rough, Math.max(2 * strayS(rough, first), 1e-6) / lastS) : NaN;
    return { rate, first, strayS: strayS(rate, first) };
  });
  const best = fromOne.strayS < fromZero.strayS / 4 && fromZero.strayS > 1e-5 ? fromOne : fromZero;
  return best.rate > 0 && best.strayS < SHORTEST_INTERVAL_S ? best : undefined;
}

/** Pinard's words, or Silesia's 1 and 0. */
function flagOfCell(cell = ''): Flag | undefined {
  if (cell === '') return Flag.Unreviewed;
  const word = cell.toLowerCase();
  if (/^(1|true|yes)$/.test(word)) return Flag.Verified;
  return word === '0' ? Flag.Unverifiable : flagOfWord(word);
}

function isAbsent(cell = ''): boolean {
  return Number.isNaN(numberOfCell(cell, '.'));
}
