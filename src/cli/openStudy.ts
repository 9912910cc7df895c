import { placeWarning } from '../main/study/disk/placeWarning.ts';
import { Study } from '../main/study/Study.ts';
import { warn } from './output.ts';

/** Opens a study that the user named, with a warning if it lies on a network or a synced folder. */
export function openStudy(path: string, { create = false } = {}): Study {
  const study = new Study(path, { create });
  const warning = placeWarning(study.folder);
  if (warning) warn(warning);
  return study;
}
