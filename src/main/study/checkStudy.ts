import { describeFailure } from '../describeFailure.ts';
import { modelProblems } from '../models/verifyModels.ts';
import { HOW_TO_RESTORE } from './databaseFile.ts';
import type { Study } from './Study.ts';

export interface StudyCheck {
  readonly signalCount: number;
  /** Each names what is damaged and how to mend it. */
  readonly problems: readonly string[];
}

const EVERY_SIGNAL = `
  SELECT file_hash AS hash, 'channel ' || number || ' (' || label || ') of ' || name AS what,
    'Import ' || source_path || ' again' AS remedy
  FROM channels JOIN recordings r ON r.id = recording_id WHERE removed_at IS NULL
  UNION ALL
  SELECT waveform_hash, 'the fetal ECG that ' || method || ' extracted from ' || name,
    'Extract it again with the same settings'
  FROM runs JOIN recordings r ON r.id = recording_id WHERE removed_at IS NULL AND waveform_hash IS NOT NULL`;

/** Verifies the database, and each file of a signal or a model against its hash. */
export async function checkStudy(study: Study, onProgress?: (share: number) => void): Promise<StudyCheck> {
  const fault = study.db.firstFault();
  if (fault) return { signalCount: 0, problems: [`${study.db.path} is damaged (${fault}). ${HOW_TO_RESTORE}`] };
  const signals = study.db.all<{ hash: string; what: string; remedy: string }>(EVERY_SIGNAL);
  const problems: string[] = [];
  for (const [i, { hash, what, remedy }] of signals.entries()) {
    const state = await study.signals.verify(hash).catch((error) => `unreadable (${describeFailure(error)})`);
    if (state !== 'sound') {
      problems.push(
        `${study.signals.pathOf(hash)}, which holds ${what}, is ${state}. ${remedy}, or restore the file from a copy.`,
      );
    }
    onProgress?.((i + 1) / signals.length);
  }
  problems.push(...modelProblems(study));
  return { signalCount: signals.length, problems };
}
