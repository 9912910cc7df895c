import { formatCount } from '../ui/format.ts';

/** One recording by its name, several by their number. */
export function nameOfAll(recordings: readonly { readonly name: string }[]): string {
  return recordings.length === 1 ? recordings[0].name : formatCount(recordings.length, 'recording');
}
