import { InvalidArgumentError } from 'commander';
import type { Settings } from '../../../core/extraction/method.ts';
import { METHODS } from '../../../core/extraction/methods.ts';
import { chosenMethod } from '../../extractionOptions.ts';
import { addSetting } from '../../parsers.ts';

export type MethodChoice = ReturnType<typeof chosenMethod>;

export function allMethods(): MethodChoice[] {
  return METHODS.filter(({ kind }) => kind === 'extractor').map(({ id }) => chosenMethod({ method: id }));
}

/** Gathers a repeated `--method`. A setting belongs to the method before it, as in the name of a beat set. */
export function addMethods(text: string, earlier: readonly MethodChoice[] = []): MethodChoice[] {
  const named: { method: string; set?: Settings }[] = [];
  for (const word of text.split(',').map((each) => each.trim())) {
    const last = named.at(-1);
    if (!word.includes('=')) named.push({ method: word });
    else if (last && last.method !== 'all') last.set = addSetting(word, last.set);
    else throw new InvalidArgumentError(`Put the setting ${word} after the id of its method.`);
  }
  const all = [...earlier, ...named.flatMap((each) => (each.method === 'all' ? allMethods() : chosenMethod(each)))];
  return [...new Map(all.map((choice) => [JSON.stringify(choice), choice])).values()];
}
