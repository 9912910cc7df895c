import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { extname, join, relative, sep } from 'node:path';
import { InputError } from '../../core/InputError.ts';

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
  '.wasm': 'application/wasm',
};

export interface PageFile {
  readonly mediaType: string;
  readonly bytes: Buffer;
}

/** The built screens by URL path. A request only looks into this table, so no path of its own reaches the disk. */
export function loadPageFiles(folder: string): Map<string, PageFile> {
  if (!existsSync(join(folder, 'index.html'))) {
    throw new InputError(
      `The screens are not built: ${folder} has no index.html. Run "npm run setup" in Pinard's folder.`,
    );
  }
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return new Map(
    paths.map((path) => [
      encodeURI(`/${relative(folder, path).replaceAll(sep, '/')}`),
      { mediaType: MEDIA_TYPES[extname(path)] ?? 'application/octet-stream', bytes: readFileSync(path) },
    ]),
  );
}
