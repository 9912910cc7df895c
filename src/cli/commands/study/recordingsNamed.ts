import { InputError } from '../../../core/InputError.ts';
import type { StoredRecording } from '../../../main/study/Recordings.ts';
import type { Study } from '../../../main/study/Study.ts';

/** With no names, all of them. */
export function recordingsNamed(study: Study, names: readonly string[]): StoredRecording[] {
  const all = study.recordings.list();
  const found = names.map((wanted) => {
    const recording =
      all.find(({ name }) => name === wanted) ?? all.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
    if (recording) return recording;
    throw new InputError(`${study.folder} has no recording named ${wanted}. See "pinard study list" for the names.`);
  });
  return names.length > 0 ? [...new Set(found)] : all;
}
