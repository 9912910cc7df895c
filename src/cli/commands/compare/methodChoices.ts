import { InvalidArgumentError } from 'commander';
import type { Settings } from '../../../core/extraction/method.ts';
import type { MethodChoice } from '../../../main/methods/methodChoice.ts';
import { findDenoiser, methodsOfKind } from '../../../neural/inference/allMethods.ts';
import { asWrongCall, chosenMethod } from '../../extractionOptions.ts';
import { addSetting } from '../../parsers.ts';

export function allMethods(): MethodChoice[] {
  return methodsOfKind('extractor').map(({ id }) => chosenMethod({ method: id }));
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
  const choices = named.flatMap(({ method, set: { denoise, ...set } = {} }) =>
    method === 'all' ? allMethods() : chosenMethod({ method, set, denoise: denoise?.toString() }),
  );
  return distinct([...earlier, ...choices]);
}

/** Each choice, followed by the same with each of the denoisers. */
export function withDenoisers(choices: readonly MethodChoice[], denoisers: readonly string[] = []): MethodChoice[] {
  return distinct(choices.flatMap((choice) => [choice, ...denoisers.map((denoise) => ({ ...choice, denoise }))]));
}

export function addDenoisers(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(',').map((word) => asWrongCall(() => findDenoiser(word.trim()).id))];
}

function distinct(choices: readonly MethodChoice[]): MethodChoice[] {
  return [...new Map(choices.map((choice) => [JSON.stringify(choice), choice])).values()];
}
