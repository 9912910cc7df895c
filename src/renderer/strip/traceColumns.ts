import {
  bucketSamples,
  COARSEST_LEVEL,
  levelFor,
  TILE_BUCKETS,
  type TileAddress,
  tileSamples,
  tilesCovering,
} from '../../core/display/tileGrid.ts';
import type { Trace } from './lanes.ts';
import type { TileCache } from './TileCache.ts';
import type { TimeScale } from './TimeScale.ts';

/** A trace's part of the screen, as points from left to right. A missing or unloaded stretch is a point of NaN. */
export interface TraceColumns {
  /** In device pixels. */
  readonly x: number[];
  readonly low: number[];
  readonly high: number[];
  /** Whether some of it has no tile yet, at any level. */
  hasHoles: boolean;
  /** Whether all of it is at the level that the zoom calls for. */
  isSharp: boolean;
}

/** A tile stands in for one at most this many levels finer; beyond that it would be a featureless band. */
const STAND_IN_LEVELS = 3;

/** The tiles on screen, and those that a scroll or a zoom would need next. */
export function tilesFor(trace: Trace, scale: TimeScale): { onScreen: TileAddress[]; nearby: TileAddress[] } {
  const level = levelFor(scale.columnS * trace.rate);
  const around = (at: number, pages: number): TileAddress[] => {
    const reachS = pages * (scale.endS - scale.startS);
    const [start, end] = [(scale.startS - reachS) * trace.rate - 1, (scale.endS + reachS) * trace.rate + 2];
    return tilesCovering(at, start, end, trace.length).map((index) => ({ source: trace.source, level: at, index }));
  };
  const nearby = [...around(level, 1.5), ...(level < COARSEST_LEVEL ? around(level + 1, 3) : [])];
  return { onScreen: around(level, 0), nearby };
}

/** Columns or samples, whichever are wider, that are read on each side of a part so that its line joins the rest. */
const MARGIN = 6;

/** One point a column, or one a sample where samples are wider than columns: of the screen, or of some columns of it. */
export function traceColumns(
  trace: Trace,
  scale: TimeScale,
  tiles: Pick<TileCache, 'get'>,
  [fromColumn, toColumn]: readonly [number, number] = [-Infinity, Infinity],
): TraceColumns {
  const columns: TraceColumns = { x: [], low: [], high: [], hasHoles: false, isSharp: true };
  const perColumn = scale.columnS * trace.rate;
  const level = levelFor(perColumn);
  const margin = MARGIN * Math.max(1, perColumn);
  const [fromSample, toSample] = [fromColumn, toColumn].map((column) => (scale.firstColumn + column) * perColumn);
  const first = Math.max(0, Math.floor(scale.startS * trace.rate), Math.floor(fromSample - margin));
  const last = Math.min(trace.length, Math.ceil(scale.endS * trace.rate) + 1, Math.ceil(toSample + margin));

  const add = (x: number, low: number, high: number): void => {
    const end = columns.x.length - 1;
    if (columns.x[end] !== x) {
      columns.x.push(x);
      columns.low.push(low);
      columns.high.push(high);
    } else if (!Number.isNaN(low)) {
      // These comparisons also replace a NaN, so a column is a gap only if all of it is missing.
      if (!(columns.low[end] <= low)) columns.low[end] = low;
      if (!(columns.high[end] >= high)) columns.high[end] = high;
    }
  };
  const xOf = (sample: number): number =>
    (perColumn < 1 ? sample / perColumn : Math.floor(sample / perColumn)) - scale.firstColumn;

  const addTile = (at: number, index: number, start: number, end: number): boolean => {
    const tile = tiles.get({ source: trace.source, level: at, index });
    if (!tile) return false;
    const size = bucketSamples(at);
    const stride = at === 0 ? 1 : 2;
    for (let bucket = Math.floor(start / size); bucket * size < end; bucket++) {
      const i = stride * (bucket - index * TILE_BUCKETS);
      add(xOf(Math.max(start, bucket * size + (size >> 1))), tile[i], tile[i + stride - 1]);
    }
    return true;
  };
  const eachTile = (at: number, from: number, to: number, visit: (...span: [number, number, number]) => void): void => {
    for (const index of tilesCovering(at, from, to, trace.length)) {
      visit(index, Math.max(from, index * tileSamples(at)), Math.min(to, (index + 1) * tileSamples(at)));
    }
  };

  eachTile(level, first, last, (index, start, end) => {
    if (addTile(level, index, start, end)) return;
    columns.isSharp = false;
    for (let at = level + 1; at <= Math.min(COARSEST_LEVEL, level + STAND_IN_LEVELS); at++) {
      if (addTile(at, Math.floor(start / tileSamples(at)), start, end)) return;
    }
    const finer = Math.max(0, level - 1);
    eachTile(finer, start, end, (finerIndex, from, to) => {
      if (addTile(finer, finerIndex, from, to)) return;
      columns.hasHoles = true;
      add(xOf(from), NaN, NaN);
    });
  });
  return columns;
}
