import { existsSync, readdirSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DATABASE_NAME, isBlank, isInUse, peek, versionOf } from './databaseFile.ts';

const ANY_WORK = 'SELECT 1 FROM recordings UNION ALL SELECT 1 FROM jobs UNION ALL SELECT 1 FROM models';

/**
 * Takes back the creation of a study, unless anything has been put into it or another process has it open.
 * `firstMade` is the outermost folder that was made for it, if any was.
 */
export function removeUnusedStudy(folder: string, firstMade: string | undefined): void {
  const database = join(folder, DATABASE_NAME);
  if (holdsWork(database) || isInUse(database)) return;
  for (const suffix of ['', '-wal', '-shm', '-journal']) rmSync(database + suffix, { force: true });
  for (const name of ['incoming', 'signals']) removeIfEmpty(join(folder, name));
  for (let made = folder; firstMade && made.length >= firstMade.length; made = dirname(made)) removeIfEmpty(made);
}

function holdsWork(database: string): boolean {
  return !isBlank(database) && peek(database, (sqlite) => versionOf(sqlite) > 0 && !!sqlite.prepare(ANY_WORK).get());
}

function removeIfEmpty(folder: string): void {
  if (existsSync(folder) && readdirSync(folder).length === 0) rmdirSync(folder);
}
