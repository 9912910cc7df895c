import { bootstrapMean, type MeanInterval } from '../scoring/bootstrapMean.ts';
import { mean } from '../signal/statistics.ts';
import type { ComparedRecording, ComparedSet } from './comparison.ts';
import { type MeasureKey, MEASURES } from './measures.ts';

/** Why a cell has no value, as the table words it. */
export type Gap = 'failed' | 'waiting' | 'missing' | 'no reference' | 'reference' | 'undefined' | 'n/a';

export interface Column {
  readonly name: string;
  /** One a recording. */
  readonly cells: readonly (number | Gap)[];
  /** The indexes of the recordings that the mean covers. */
  readonly counted: readonly number[];
  readonly summary: MeanInterval | null;
  readonly meanRunTimeS: number | null;
}

export interface Table {
  readonly measure: MeasureKey;
  readonly recordings: readonly ComparedRecording[];
  readonly columns: readonly Column[];
  /** Whether the means cover only the recordings in which every column has a value. */
  readonly commonOnly: boolean;
}

/** Methods first, then in alphabetical order. */
export function inTableOrder<Set extends Pick<ComparedSet, 'name' | 'origin'>>(sets: readonly Set[]): Set[] {
  const rank = ({ origin }: Set): number => Number(origin !== 'method');
  return sets.toSorted((a, b) => rank(a) - rank(b) || a.name.localeCompare(b.name, 'en'));
}

/** The names of the sets in any recording. */
export function setNames(recordings: readonly ComparedRecording[]): string[] {
  const sets = new Map(recordings.flatMap((recording) => recording.sets.map((set) => [set.name, set] as const)));
  return inTableOrder([...sets.values()]).map(({ name }) => name);
}

export function findSet({ sets }: ComparedRecording, name: string): ComparedSet | undefined {
  return sets.find((set) => set.name === name);
}

export function cellOf(recording: ComparedRecording, name: string, measure: MeasureKey): number | Gap {
  const set = findSet(recording, name);
  if (!set) return recording.reference === name ? 'reference' : 'missing';
  if (set.state !== 'done') return set.state;
  const value = set.scores[measure];
  if (value !== undefined) return value ?? 'undefined';
  const { group } = MEASURES[measure];
  if (group === 'Beats' || (group === 'Waveform' && recording.waveformReference === null)) return 'no reference';
  return group === 'Waveform' && set.error !== null ? 'failed' : 'n/a';
}

export function formatCell(cell: number | Gap, measure: MeasureKey): string {
  return typeof cell === 'number' ? cell.toFixed(MEASURES[measure].decimals).replace(/^-(?=[0.]+$)/, '') : cell;
}

/** A mean of counts needs the decimal that the counts do not. */
export function formatMean(value: number, measure: MeasureKey): string {
  return MEASURES[measure].decimals === 0 ? value.toFixed(1) : formatCell(value, measure);
}

/** One measure for each recording and named set, with each set's mean over subjects. */
export function tabulate(
  recordings: readonly ComparedRecording[],
  names: readonly string[],
  measure: MeasureKey,
  commonOnly: boolean,
): Table {
  const grid = names.map((name) => recordings.map((recording) => cellOf(recording, name, measure)));
  // A column to which the measure does not apply, such as an annotator's run time, must not empty the others.
  const filled = grid.filter((cells) => cells.some((cell) => typeof cell === 'number'));
  const isCommon = (row: number): boolean => filled.every((cells) => typeof cells[row] === 'number');
  const columns = names.map((name, column): Column => {
    const cells = grid[column];
    const values = cells.flatMap((value, row) =>
      typeof value === 'number' && (!commonOnly || isCommon(row))
        ? { row, value, subject: recordings[row].subject }
        : [],
    );
    const runTimesS = recordings.flatMap((recording) => findSet(recording, name)?.scores.runTimeS ?? []);
    return {
      name,
      cells,
      counted: values.map(({ row }) => row),
      summary: bootstrapMean(values),
      meanRunTimeS: runTimesS.length > 0 ? mean(runTimesS) : null,
    };
  });
  return { measure, recordings, columns, commonOnly };
}

/** The best of some differing values, where the measure has a good end. */
export function bestOf(cells: readonly (number | Gap)[], measure: MeasureKey): number | undefined {
  const values = cells.filter((cell) => typeof cell === 'number');
  const { best } = MEASURES[measure];
  if (!best || new Set(values).size < 2) return undefined;
  return best === 'high' ? Math.max(...values) : Math.min(...values);
}
