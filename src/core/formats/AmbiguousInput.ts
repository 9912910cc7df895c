import { InputError } from '../InputError.ts';

/** The read option that would settle the question. */
export type Need = { readonly option: 'rate' } | { readonly option: 'variable'; readonly choices: readonly string[] };

/** A sound file that cannot be read until the user gives one more fact. */
export class AmbiguousInput extends InputError {
  readonly need: Need;

  constructor(message: string, need: Need) {
    super(message);
    this.need = need;
  }
}

/** `cause` names the file and what it lacks, such as `ward3.csv has no time column`. */
export function unknownRate(cause: string): AmbiguousInput {
  return new AmbiguousInput(`${cause}, so its sampling rate is unknown. Give it with --rate, such as --rate 1000.`, {
    option: 'rate',
  });
}
