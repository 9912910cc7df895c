import { type Dirent, readdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { z } from 'zod';
import { isStudyFolder } from '../../study/Study.ts';
import type { FolderListing } from '../model.ts';
import { route } from '../route.ts';
import { line, path } from '../schemas.ts';
import { storeUpload } from '../uploads.ts';

export const fileRoutes = {
  'files.browse': route(z.object({ folder: path.optional() }), ({ folder }, context) =>
    listFolder(folder ?? (context.hasStudy() ? dirname(context.study().folder) : homedir())),
  ),
  'files.upload': route(
    z.object({
      batch: line,
      name: path,
      offset: z.int().min(0),
      bytes: z.custom<Uint8Array>((bytes) => bytes instanceof Uint8Array),
    }),
    (piece, context) => ({ path: storeUpload(context.study().folder, piece) }),
  ),
};

/** Folders come first, and hidden entries are left out. */
function listFolder(given: string): FolderListing {
  const folder = resolve(given.replace(/^~(?=$|[\\/])/, homedir));
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  const entries = readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.'))
    .map((entry) => ({ name: entry.name, path: join(folder, entry.name), kind: kindOf(entry) }))
    .sort((a, b) => Number(a.kind === 'file') - Number(b.kind === 'file') || compare(a.name, b.name));
  return { folder, parent: dirname(folder) === folder ? null : dirname(folder), entries };
}

function kindOf(entry: Dirent): FolderListing['entries'][number]['kind'] {
  const entryPath = join(entry.parentPath, entry.name);
  try {
    if (!(entry.isSymbolicLink() ? statSync(entryPath) : entry).isDirectory()) return 'file';
  } catch {
    // A link that leads nowhere.
    return 'file';
  }
  return isStudyFolder(entryPath) ? 'study' : 'folder';
}
