import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { backUpDaily } from '../../../main/study/backups/backUp.ts';
import { removeUnusedStudy } from '../../../main/study/removeUnusedStudy.ts';
import { isStudyFolder, type Study, studyFolderOf } from '../../../main/study/Study.ts';
import { openStudy } from '../../openStudy.ts';
import { warn } from '../../output.ts';

/** Ample time for `removeUnusedStudy`. */
const REMOVAL_MS = 200;

/** A command that changes the study ends with the day's backup. One that created it and added nothing removes it. */
export async function withStudy(
  path: string,
  use: (study: Study) => void | Promise<void>,
  { create = false } = {},
): Promise<void> {
  const folder = studyFolderOf(path);
  const isNew = create && !isStudyFolder(folder);
  const firstMade = outermostMissing(folder);
  let study: Study | undefined;
  try {
    study = create ? await openOrCreate(path) : openStudy(path);
    const mark = study.db.changeMark();
    await use(study);
    const backupFault = study.db.changeMark() !== mark && !study.isEmpty() && backUpDaily(folder);
    if (backupFault) warn(backupFault);
  } finally {
    const isUnused = isNew && isStudyFolder(folder) && (study?.isEmpty() ?? true);
    study?.close();
    if (isUnused) removeUnusedStudy(folder, firstMade);
  }
}

/** A command whose import failed may be removing this very study, still empty, at this moment. */
async function openOrCreate(path: string): Promise<Study> {
  try {
    return openStudy(path, { create: true });
  } catch {
    await pause(REMOVAL_MS);
    return openStudy(path, { create: true });
  }
}

function outermostMissing(folder: string): string | undefined {
  if (existsSync(folder) || folder === dirname(folder)) return undefined;
  return outermostMissing(dirname(folder)) ?? folder;
}
