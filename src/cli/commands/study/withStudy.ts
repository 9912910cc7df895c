import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { backUpDaily } from '../../../main/study/backups/backUp.ts';
import { placeWarning } from '../../../main/study/disk/placeWarning.ts';
import { removeUnusedStudy } from '../../../main/study/removeUnusedStudy.ts';
import { isStudyFolder, Study, studyFolderOf } from '../../../main/study/Study.ts';
import { warn } from '../../output.ts';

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
    study = new Study(path, { create });
    warnOf(placeWarning(folder));
    const mark = study.db.changeMark();
    await use(study);
    if (study.db.changeMark() !== mark && !study.isEmpty()) warnOf(backUpDaily(folder));
  } finally {
    const isUnused = isNew && isStudyFolder(folder) && (study?.isEmpty() ?? true);
    study?.close();
    if (isUnused) removeUnusedStudy(folder, firstMade);
  }
}

function warnOf(warning: string | undefined): void {
  if (warning) warn(warning);
}

function outermostMissing(folder: string): string | undefined {
  if (existsSync(folder) || folder === dirname(folder)) return undefined;
  return outermostMissing(dirname(folder)) ?? folder;
}
