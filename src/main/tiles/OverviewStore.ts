import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { bucketSamples, tileSamples } from '../../core/display/tileGrid.ts';
import { moveIntoPlace } from '../../neural/moveIntoPlace.ts';
import { partialPath, removeAbandoned } from '../files/partialPaths.ts';

/** An overview is all of a signal's tiles of this level, end to end: 2.7 MB for a day at 1 kHz. */
export const OVERVIEW_LEVEL = 4;
/** A signal of no more tiles (35 minutes at 1 kHz) is read whole in a moment. */
const MOST_TILES_WITHOUT = 4;
const CHECKSUM_BYTES = 4;

export function needsOverview(length: number): boolean {
  return length > MOST_TILES_WITHOUT * tileSamples(OVERVIEW_LEVEL);
}

export function blankOverview(length: number): Float32Array {
  return new Float32Array(2 * Math.ceil(length / bucketSamples(OVERVIEW_LEVEL)));
}

/**
 * A study's `overviews` folder, which spares reading and filtering a whole day to draw it. It only saves time, so a
 * file that cannot be read or written counts as absent.
 */
export class OverviewStore {
  readonly #folder: string;

  constructor(studyFolder: string) {
    this.#folder = join(studyFolder, 'overviews');
  }

  read(key: string): Float32Array | undefined {
    try {
      const file = readFileSync(this.#pathOf(key));
      const bytes = new Uint8Array(file.subarray(CHECKSUM_BYTES));
      return bytes.length > 0 && file.readUInt32LE() === crc32(bytes) ? new Float32Array(bytes.buffer) : undefined;
    } catch {
      return undefined;
    }
  }

  write(key: string, overview: Float32Array): void {
    const bytes = new Uint8Array(overview.buffer, overview.byteOffset, overview.byteLength);
    const checksum = Buffer.alloc(CHECKSUM_BYTES);
    checksum.writeUInt32LE(crc32(bytes));
    const partial = partialPath(this.#folder);
    try {
      mkdirSync(this.#folder, { recursive: true });
      removeAbandoned(this.#folder);
      try {
        writeFileSync(partial, Buffer.concat([checksum, bytes]));
        moveIntoPlace(partial, this.#pathOf(key));
      } finally {
        rmSync(partial, { force: true });
      }
    } catch {
      // It is made again when it is next looked at.
    }
  }

  #pathOf(key: string): string {
    return join(this.#folder, `${key}.overview`);
  }
}
