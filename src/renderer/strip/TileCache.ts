import { RecentTiles } from '../../core/display/RecentTiles.ts';
import { type TileAddress, tileKey } from '../../core/display/tileGrid.ts';

/** Answers with null for a tile that needs more time. */
export type FetchTiles = (tiles: TileAddress[]) => Promise<readonly (Float32Array | null)[]>;

const BUDGET_BYTES = 96 << 20;
const TILES_A_REQUEST = 48;
const RETRY_AFTER_MS = 1500;

/** Holds tiles, and fetches those that are wanted. One request is out at a time, so none outlives the view it was for. */
export class TileCache {
  /** Why the last request failed, until one succeeds. */
  failure: string | null = null;
  readonly #recent = new RecentTiles(BUDGET_BYTES);
  readonly #fetch: FetchTiles;
  readonly #onChange: () => void;
  #wanted: readonly (readonly TileAddress[])[] = [];
  #busy = false;

  constructor(fetch: FetchTiles, onChange: () => void) {
    this.#fetch = fetch;
    this.#onChange = onChange;
  }

  get(address: TileAddress): Float32Array | undefined {
    return this.#recent.get(tileKey(address));
  }

  /** Replaces what was wanted before. A group is fetched only when those before it are whole. */
  want(...groups: (readonly TileAddress[])[]): void {
    this.#wanted = groups;
    if (!this.#busy) void this.#fetchWanted();
  }

  #nextRequest(): TileAddress[] {
    for (const group of this.#wanted) {
      const missing = group.filter((address) => !this.get(address));
      if (missing.length > 0) return missing.slice(0, TILES_A_REQUEST);
    }
    return [];
  }

  async #fetchWanted(): Promise<void> {
    this.#busy = true;
    for (let request = this.#nextRequest(); request.length > 0; request = this.#nextRequest()) {
      const isOnScreen = this.#wanted[0].includes(request[0]);
      const asked = this.#wanted;
      try {
        const tiles = await this.#fetch(request);
        // A copy, since a view would keep the whole response alive.
        for (const [i, tile] of tiles.entries()) if (tile) this.#recent.set(tileKey(request[i]), tile.slice());
        this.failure = null;
        if (isOnScreen || asked !== this.#wanted) this.#onChange();
      } catch (error) {
        this.failure = error instanceof Error ? error.message : String(error);
        this.#onChange();
        await new Promise((resolve) => setTimeout(resolve, RETRY_AFTER_MS));
      }
    }
    this.#busy = false;
  }
}
