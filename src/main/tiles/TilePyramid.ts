import { minMax } from '../../core/display/minMax.ts';
import { RecentTiles } from '../../core/display/RecentTiles.ts';
import { bucketSamples, LEVEL_FACTOR, TILE_BUCKETS, tileSamples, tilesCovering } from '../../core/display/tileGrid.ts';
import type { Signal } from '../../core/recording/recording.ts';
import { blankOverview, needsOverview, OVERVIEW_LEVEL, type OverviewStore } from './OverviewStore.ts';

/** A tile up to this level (131,072 samples, a few milliseconds) is read at once; a coarser one is merged from finer. */
const COARSEST_READ_LEVEL = 3;
const BUDGET_BYTES = 96 << 20;
/** More than the lanes of one screen. */
const MOST_UNFINISHED = 24;

/** Makes tiles on demand, reading only the samples under them, and keeps the recent ones. */
export class TilePyramid {
  readonly #recent = new RecentTiles(BUDGET_BYTES);
  readonly #store: OverviewStore | undefined;
  /** By key, the overviews that the store lacks, and the indices of the tiles that are in them so far. */
  readonly #unfinished = new Map<string, { readonly overview: Float32Array; readonly made: Set<number> }>();

  constructor(store?: OverviewStore) {
    this.#store = store;
  }

  /**
   * The tile, or null if `mayRead` said no before it was whole. Its finished parts are kept, so asking again goes on
   * from there. `key` must change whenever the signal's samples do.
   */
  tile(signal: Signal, key: string, level: number, index: number, mayRead: () => boolean): Float32Array | null {
    const address = `${key} ${level} ${index}`;
    const kept = this.#recent.get(address);
    if (kept) return kept;
    const isInOverview = level === OVERVIEW_LEVEL && needsOverview(signal.length);
    const overview = isInOverview ? this.#storedOverview(key) : undefined;
    if (overview) return overview.subarray(2 * index * TILE_BUCKETS, 2 * (index + 1) * TILE_BUCKETS);
    const start = Math.min(signal.length, index * tileSamples(level));
    const end = Math.min(signal.length, start + tileSamples(level));
    let tile: Float32Array;
    if (level <= COARSEST_READ_LEVEL) {
      if (!mayRead()) return null;
      const samples = signal.read(start, end);
      tile = level === 0 ? new Float32Array(samples) : minMax(samples, bucketSamples(level));
    } else {
      const finer = new Float32Array(2 * Math.ceil((end - start) / bucketSamples(level - 1)));
      for (const [i, partIndex] of tilesCovering(level - 1, start, end, signal.length).entries()) {
        const part = this.tile(signal, key, level - 1, partIndex, mayRead);
        if (!part) return null;
        finer.set(part, 2 * i * TILE_BUCKETS);
      }
      tile = minMax(finer, 2 * LEVEL_FACTOR);
    }
    this.#recent.set(address, tile);
    if (isInOverview && tile.length > 0) this.#addToOverview(signal, key, index, tile);
    return tile;
  }

  #storedOverview(key: string): Float32Array | undefined {
    const overview = this.#recent.get(key) ?? this.#store?.read(key);
    if (overview) this.#recent.set(key, overview);
    return overview;
  }

  #addToOverview({ length }: Signal, key: string, index: number, tile: Float32Array): void {
    const unfinished = this.#unfinished.get(key) ?? { overview: blankOverview(length), made: new Set() };
    unfinished.overview.set(tile, 2 * index * TILE_BUCKETS);
    unfinished.made.add(index);
    this.#unfinished.delete(key);
    if (unfinished.made.size * tileSamples(OVERVIEW_LEVEL) >= length) this.#store?.write(key, unfinished.overview);
    else this.#unfinished.set(key, unfinished);
    for (const old of [...this.#unfinished.keys()].slice(0, -MOST_UNFINISHED)) this.#unfinished.delete(old);
  }
}
