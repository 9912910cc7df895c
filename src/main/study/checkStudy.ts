import { describeFailure } from '../describeFailure.ts';
import { modelProblems } from '../models/verifyModels.ts';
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
  const faults = databaseFaults(study);
  if (faults.length > 0) {
    const problem = `The database study.sqlite in ${study.folder} is damaged (${faults[0]}). Restore it from a copy.`;
    return { signalCount: 0, problems: [problem] };
  }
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

function databaseFaults({ db }: Study): string[] {
  try {
    const broken = db.all<{ integrity_check: string }>('PRAGMA integrity_check').map((row) => row.integrity_check);
    const orphans = db.all<{ table: string; parent: string }>('PRAGMA foreign_key_check');
    return [
      ...broken.filter((line) => line !== 'ok').map((line) => line.replaceAll('\n', ' ').slice(0, 200)),
      ...orphans.map(({ table, parent }) => `a row of ${table} refers to one of ${parent} that is gone`),
    ];
  } catch (error) {
    return [(error as Error).message];
  }
}
