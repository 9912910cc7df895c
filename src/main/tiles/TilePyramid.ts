import { minMax } from '../../core/display/minMax.ts';
import { RecentTiles } from '../../core/display/RecentTiles.ts';
import { bucketSamples, LEVEL_FACTOR, TILE_BUCKETS, tileSamples, tilesCovering } from '../../core/display/tileGrid.ts';
import type { Signal } from '../../core/recording/recording.ts';

/** A tile up to this level (131,072 samples, a few milliseconds) is read at once; a coarser one is merged from finer. */
const COARSEST_READ_LEVEL = 3;
const BUDGET_BYTES = 96 << 20;

/** Makes tiles on demand, reading only the samples under them, and keeps the recent ones. */
export class TilePyramid {
  readonly #recent = new RecentTiles(BUDGET_BYTES);

  /**
   * The tile, or null if `mayRead` said no before it was whole. Its finished parts are kept, so asking again goes on
   * from there. `key` must change whenever the signal's samples do.
   */
  tile(signal: Signal, key: string, level: number, index: number, mayRead: () => boolean): Float32Array | null {
    const address = `${key} ${level} ${index}`;
    const kept = this.#recent.get(address);
    if (kept) return kept;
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
    return tile;
  }
}
