import { copyFileSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { sha256 } from '../../neural/sha256.ts';
import { isFile } from '../files/FileSet.ts';
import { writeAside } from '../files/writeAside.ts';
import { readSummary, type ResultSummary } from './resultSummary.ts';

/**
 * Clears the place of the result `name` for a new one from `source`, so that the files of two never mix. The result of
 * a namesake, which an earlier call left there, moves into a subfolder. Returns what the user should know.
 */
export async function retireResult(folder: string, name: string, source: ResultSummary['source']): Promise<string[]> {
  const earlier = readSummary(folder, name);
  const files = [...Object.keys(earlier?.files ?? {}), `${name}.json`].filter((file) => isFile(join(folder, file)));
  const notes = [];
  if (earlier && earlier.source.path !== source.path && earlier.source.signalHash !== source.signalHash) {
    const { path } = earlier.source;
    const mark = sha256(path).slice(0, 6);
    const apart = join(folder, `${basename(dirname(path)).replace(/^\.+/, '')}-${mark}`);
    await retireResult(apart, name, earlier.source);
    await writeAside(apart, async (aside) => {
      for (const file of files) copyFileSync(join(folder, file), join(aside, file));
      return files;
    });
    notes.push(`${join(folder, name)}.* held the result of another recording, ${path}. That is now in ${apart}.`);
  }
  // The summary goes first, as it came last.
  for (const file of files.toReversed()) rmSync(join(folder, file), { force: true });
  return notes;
}
