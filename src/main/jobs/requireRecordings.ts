import { InputError } from '../../core/InputError.ts';
import { findRecordings } from '../files/findRecordings.ts';

/** The recordings that these paths name or hold, of which there must be one at least. */
export function requireRecordings(paths: readonly string[]): string[] {
  const found = findRecordings(paths);
  if (found.length > 0) return found;
  throw new InputError(
    `There is no recording in ${paths.join(', ')}. Name a recording's file, or a folder that holds some.`,
  );
}
