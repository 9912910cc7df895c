import { closeSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { ByteSource, OpenSibling } from '../../core/formats/byteSource.ts';
import { InputError } from '../../core/InputError.ts';

/** The largest read that the system takes in one call is just under 2 GB. */
const MOST_READ_BYTES = 2 ** 30;

/** The files of one recording. At most one is open at a time, and the last block read is kept. */
export class FileSet {
  readonly #paths = new Set<string>();
  readonly #releases: (() => void)[] = [];
  #open?: { readonly path: string; readonly descriptor: number };
  #block?: { readonly path: string; readonly offset: number; readonly bytes: Uint8Array };

  /** Absolute, in the order of first use. */
  get paths(): string[] {
    return [...this.#paths];
  }

  source(given: string): ByteSource {
    const path = resolve(given);
    if (isFolder(path)) throw new InputError(`${given} is a folder. Name a file in it.`);
    if (!isFile(path)) throw new InputError(`There is no file ${given}. Check its name and its folder.`);
    const { size } = statSync(path);
    this.#paths.add(path);
    const read = (offset: number, length: number): Uint8Array =>
      this.#read(path, offset, Math.max(0, Math.min(length, size - offset)));
    return { name: basename(path), size, read };
  }

  siblingsIn(folder: string): OpenSibling {
    return (name) => {
      const path = siblingPath(folder, name);
      return path === undefined ? undefined : this.source(path);
    };
  }

  /** For what a reader holds besides the files. */
  onClose(release: () => void): void {
    this.#releases.push(release);
  }

  close(): void {
    this.#closeFile();
    for (const release of this.#releases.splice(0)) release();
  }

  #closeFile(): void {
    if (this.#open) closeSync(this.#open.descriptor);
    this.#open = this.#block = undefined;
  }

  #read(path: string, offset: number, length: number): Uint8Array {
    const block = this.#block;
    if (block?.path === path && block.offset === offset && block.bytes.length === length) return block.bytes;
    if (this.#open?.path !== path) this.#closeFile();
    this.#open ??= { path, descriptor: openSync(path, 'r') };
    const bytes = new Uint8Array(length);
    for (let done = 0; done < length;) {
      const count = readSync(
        this.#open.descriptor,
        bytes,
        done,
        Math.min(length - done, MOST_READ_BYTES),
        offset + done,
      );
      if (count === 0) throw new InputError(`${path} became shorter while it was read. Wait until it is complete.`);
      done += count;
    }
    this.#block = { path, offset, bytes };
    return bytes;
  }
}

/** Runs `use` on files that are closed afterwards. */
export async function withFiles<Result>(use: (files: FileSet) => Result | Promise<Result>): Promise<Result> {
  const files = new FileSet();
  try {
    return await use(files);
  } finally {
    files.close();
  }
}

/** Files that come from Windows may differ in case from the names that others give them. */
export function siblingPath(folder: string, name: string): string | undefined {
  if (isFile(join(folder, name))) return join(folder, name);
  const other = readdirSync(folder).find((file) => file.toLowerCase() === name.toLowerCase());
  return other !== undefined && isFile(join(folder, other)) ? join(folder, other) : undefined;
}

export function isFile(path: string): boolean {
  return kindOf(path) === 'file';
}

export function isFolder(path: string): boolean {
  return kindOf(path) === 'folder';
}

function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : undefined;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EACCES') throw error;
    return undefined;
  }
}
