import { readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../core/InputError.ts';
import { isFile, isFolder } from '../files/FileSet.ts';

/** The `NAME.json` of each result that these paths name or hold, of which there must be one at least. */
export function findResults(paths: readonly string[]): string[] {
  const visited = new Set<string>();
  const found = paths.flatMap((path) => {
    if (isFolder(path)) return searchFolder(path, visited);
    if (isFile(path)) return [path.replace(/(\.beats\.csv|\.maternal\.csv|_fecg\.hea)$/, '.json')];
    throw new InputError(`There is no file or folder ${path}. Check the path.`);
  });
  if (found.length > 0) return [...new Set(found)];
  throw new InputError(`There is no result in ${paths.join(', ')}. Name a folder that "pinard extract" wrote.`);
}

function searchFolder(folder: string, visited: Set<string>): string[] {
  // A link can lead back to a folder above.
  if (visited.has(realpathSync(folder))) return [];
  visited.add(realpathSync(folder));
  // Work in progress is hidden.
  const names = readdirSync(folder).filter((name) => !name.startsWith('.'));
  const present = new Set(names);
  const isResult = (stem: string): boolean => present.has(`${stem}.beats.csv`) || present.has(`${stem}.maternal.csv`);
  return names.sort(new Intl.Collator('en', { numeric: true }).compare).flatMap((name) => {
    const path = join(folder, name);
    if (name.endsWith('.json') && isResult(name.slice(0, -'.json'.length))) return [path];
    return isFolder(path) ? searchFolder(path, visited) : [];
  });
}
