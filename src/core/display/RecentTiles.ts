/** Tiles by key, within a budget of bytes. Those unused for longest go first. */
export class RecentTiles {
  readonly #tiles = new Map<string, Float32Array>();
  #bytesLeft: number;

  constructor(budgetBytes: number) {
    this.#bytesLeft = budgetBytes;
  }

  get(key: string): Float32Array | undefined {
    const tile = this.#tiles.get(key);
    if (tile) {
      this.#tiles.delete(key);
      this.#tiles.set(key, tile);
    }
    return tile;
  }

  set(key: string, tile: Float32Array): void {
    this.#bytesLeft += (this.#tiles.get(key)?.byteLength ?? 0) - tile.byteLength;
    this.#tiles.set(key, tile);
    for (const [oldKey, old] of this.#tiles) {
      if (this.#bytesLeft >= 0) break;
      this.#tiles.delete(oldKey);
      this.#bytesLeft += old.byteLength;
    }
  }
}
