import { createHash } from 'node:crypto';
import { closeSync, fsyncSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { encodeHeader, encodeSamples, type SignalLayout } from './signalLayout.ts';

/** A complete file on disk that waits to be moved into the store. */
export interface StagedSignal {
  readonly path: string;
  readonly hash: string;
}

/** Writes one signal file, piece by piece. */
export class SignalWriter {
  readonly #path: string;
  readonly #layout: SignalLayout;
  readonly #hash = createHash('sha256');
  readonly #file: number;
  #isOpen = true;
  #written = 0;

  constructor(path: string, layout: SignalLayout) {
    this.#path = path;
    this.#layout = layout;
    this.#file = openSync(path, 'wx');
    try {
      this.#write(encodeHeader(layout));
    } catch (error) {
      this.discard();
      throw error;
    }
  }

  /** False, with nothing written, if the file's encoding cannot hold these values exactly. */
  append(values: Float64Array | Float32Array): boolean {
    const bytes = encodeSamples(values, this.#layout);
    if (!bytes) return false;
    this.#write(bytes);
    this.#written += values.length;
    return true;
  }

  finish(): StagedSignal {
    if (this.#written !== this.#layout.length) {
      throw new Error(`a signal of ${this.#layout.length} samples ended after ${this.#written}`);
    }
    this.#onDisk(() => fsyncSync(this.#file));
    this.#close();
    return { path: this.#path, hash: this.#hash.digest('hex') };
  }

  /** Removes the file, unless the store has taken it. */
  discard(): void {
    this.#close();
    rmSync(this.#path, { force: true });
  }

  #write(bytes: Uint8Array): void {
    this.#onDisk(() => writeFileSync(this.#file, bytes));
    this.#hash.update(bytes);
  }

  /** The error of a call on an open file names no path. */
  #onDisk(call: () => void): void {
    try {
      call();
    } catch (error) {
      throw Object.assign(error as Error, { path: dirname(this.#path) });
    }
  }

  #close(): void {
    if (this.#isOpen) closeSync(this.#file);
    this.#isOpen = false;
  }
}
