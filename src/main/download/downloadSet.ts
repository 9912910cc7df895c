import { existsSync } from 'node:fs';
import { mkdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { textFile } from '../../core/formats/encodedFiles.ts';
import { InputError } from '../../core/InputError.ts';
import { moveIntoPlace } from '../../neural/moveIntoPlace.ts';
import { CHECKSUM_FILE, encodeChecksums, parseChecksums, sha256OfFile } from '../files/checksums.ts';
import { writeFiles } from '../files/writeFiles.ts';
import { freeName } from '../study/freeName.ts';
import { creditLines } from './creditLines.ts';
import { type DownloadId, DOWNLOADS, PHYSIONET_FILES } from './downloads.ts';
import { type FetchOptions, fetchToFile, NotOnServer } from './fetchToFile.ts';

/** Enough to hide the wait for each small file, few enough to be polite to the server. */
const CONNECTIONS = 4;

export interface DownloadRequest {
  readonly set: DownloadId;
  /** The folder that the files go into. */
  readonly path: string;
  readonly mirror?: string;
}

export interface DownloadResult {
  readonly files: number;
  /** The others were there already. */
  readonly fetched: number;
  /** How many matched a published checksum. The server lists none for the others. */
  readonly verified: number;
  readonly warnings: readonly string[];
}

/** Fetches what the folder lacks of a public set. A file gets its name only once it is whole and matches its checksum. */
export async function downloadSet(
  { set, path: folder, mirror = PHYSIONET_FILES }: DownloadRequest,
  { onProgress, ...options }: FetchOptions = {},
): Promise<DownloadResult> {
  const { project, subfolder, files } = DOWNLOADS[set];
  const projectUrl = new URL(project, mirror.replace(/\/*$/, '/'));
  await mkdir(folder, { recursive: true });
  const published = await fetchChecksums(new URL(CHECKSUM_FILE, projectUrl), folder, options);
  const checksums = new Map<string, string>();
  for (const name of files) {
    const checksum = published.get(subfolder + name);
    if (checksum) checksums.set(name, checksum);
  }
  const names = checksums.size > 0 ? [...checksums.keys()] : files;
  const warnings = gapsInList(projectUrl, checksums.size, files.length);
  const shares = names.map(() => 0);
  let fetched = 0;

  await inParallel(names, options.signal, async (name, i, signal) => {
    const report = (share: number): void => {
      shares[i] = share;
      onProgress?.(shares.reduce((sum, part) => sum + part) / names.length);
    };
    const [target, checksum] = [join(folder, name), checksums.get(name)];
    if (!existsSync(target) || !(await matches(target, checksum))) {
      const partial = join(folder, `.${name}.partial`);
      const url = new URL(subfolder + name, projectUrl);
      await fetchChecked(url, partial, checksum, { ...options, signal, onProgress: report });
      if (existsSync(target)) warnings.push(await setAside(target));
      moveIntoPlace(partial, target);
      fetched++;
    }
    report(1);
  });
  await writeFiles(folder, [
    textFile('LICENSE.txt', `${creditLines(set).join('\n')}\n`),
    ...(checksums.size > 0 ? [textFile(CHECKSUM_FILE, encodeChecksums(checksums))] : []),
  ]);
  return { files: names.length, fetched, verified: checksums.size, warnings };
}

/** Empty if the server publishes none. */
async function fetchChecksums(url: URL, folder: string, options: FetchOptions): Promise<Map<string, string>> {
  const partial = join(folder, `.${CHECKSUM_FILE}.partial`);
  try {
    await rm(partial, { force: true });
    await fetchToFile(url, partial, options);
    const checksums = parseChecksums(await readFile(partial, 'utf8'));
    if (checksums.size > 0) return checksums;
    throw new InputError(
      `${url} is no list of checksums. Check the mirror's address, and whether the network wants you to sign in.`,
    );
  } catch (error) {
    if (error instanceof NotOnServer) return new Map();
    throw error;
  } finally {
    await rm(partial, { force: true });
  }
}

function gapsInList(project: URL, listed: number, expected: number): string[] {
  if (listed === 0) return [`${project} publishes no checksums for these files, so they could not be verified.`];
  return listed < expected ? [`${project} lists only ${listed} of the set's ${expected} files.`] : [];
}

async function matches(path: string, checksum: string | undefined): Promise<boolean> {
  return checksum === undefined || (await sha256OfFile(path)) === checksum;
}

/** A wrong checksum may be the fault of the piece that was resumed, so the file gets a second try from its start. */
async function fetchChecked(
  url: URL,
  path: string,
  checksum: string | undefined,
  options: FetchOptions,
): Promise<void> {
  if (checksum === undefined) await rm(path, { force: true });
  for (let attempt = 0; attempt < 2; attempt++) {
    await fetchToFile(url, path, options);
    if (await matches(path, checksum)) return;
    await rm(path);
  }
  throw new InputError(
    `${url} does not match its published checksum, so it was not kept. Try again later, or name another mirror.`,
  );
}

/** The difference may be the user's own work. Returns what to tell them. */
async function setAside(path: string): Promise<string> {
  const copy = `${freeName(path, (candidate) => existsSync(`${candidate}.bak`))}.bak`;
  moveIntoPlace(path, copy);
  return `${path} differed from the published file, and was fetched again. The old one is now ${copy}.`;
}

/** The first failure stops the others, and is thrown once they have let go of their files. */
async function inParallel(
  names: readonly string[],
  cancel: AbortSignal | undefined,
  work: (name: string, index: number, signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const failure = new AbortController();
  const signal = AbortSignal.any([failure.signal, ...(cancel ? [cancel] : [])]);
  const waiting = names.entries();
  const lane = async (): Promise<void> => {
    for (const [index, name] of waiting) {
      if (!signal.aborted) await work(name, index, signal).catch((error: unknown) => failure.abort(error));
    }
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, lane));
  signal.throwIfAborted();
}

export function describeDownload(folder: string, { files, fetched, verified }: DownloadResult): string {
  const checked = verified > 0 ? ', and all match their checksums' : '';
  return `Files of the set in ${folder}: ${files} (${fetched} fetched now)${checked}.`;
}
