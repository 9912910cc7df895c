import { rmdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DATABASE_NAME, isBlank, isInUse, versionOf } from './databaseFile.ts';

const ANY_WORK = 'SELECT 1 FROM recordings UNION ALL SELECT 1 FROM jobs UNION ALL SELECT 1 FROM models';

/**
 * Takes back the creation of a study, unless anything has been put into it or another process has it open.
 * `firstMade` is the outermost folder that was made for it, if any was.
 */
export function removeUnusedStudy(folder: string, firstMade: string | undefined): void {
  const database = join(folder, DATABASE_NAME);
  const remove = (): void => {
    for (const suffix of ['-shm', '-wal', '-journal', '']) rmSync(database + suffix, { force: true });
  };
  let removeAfterwards = isBlank(database);
  isInUse(database, (sqlite) => {
    if (versionOf(sqlite) > 0 && sqlite.prepare(ANY_WORK).get()) return;
    // Under the lock, so that nobody adds to it in between. Windows removes no open file, which has the same effect.
    if (process.platform === 'win32') removeAfterwards = true;
    else remove();
  });
  if (removeAfterwards) remove();
  for (const name of ['incoming', 'signals']) removeIfEmpty(join(folder, name));
  for (let made = folder; firstMade && made.length >= firstMade.length; made = dirname(made)) removeIfEmpty(made);
}

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It holds something, or was never made.
  }
}
