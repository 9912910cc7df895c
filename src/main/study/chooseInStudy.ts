import { InputError } from '../../core/InputError.ts';
import { findModel, openShippedModel } from '../methods/findModel.ts';
import { type MethodChoice, type ModelChoice, networksOf } from '../methods/methodChoice.ts';
import { planMethod } from '../methods/planMethod.ts';
import type { Study } from './Study.ts';
import { withoutDefaultModels } from './withoutDefaultModels.ts';

/** What a screen asks for. A model is given by its id, or as `shipped`. */
export interface MethodWish extends Omit<MethodChoice, 'models'> {
  readonly models?: Readonly<Record<string, string>>;
}

/** Checks all of a wish, so that no job is queued that must fail. */
export async function chooseInStudy(study: Study, { models = {}, ...wish }: MethodWish): Promise<MethodChoice> {
  const chosen: Record<string, ModelChoice> = {};
  for (const [network, id] of Object.entries(models)) {
    if (!networksOf(wish).includes(network))
      throw new InputError(`This run does not use ${network}, so it takes no model of it.`);
    const { card } = await (id === 'shipped' ? openShippedModel(network) : findModel(network, { id }, study));
    chosen[network] = { id: card.id };
  }
  const choice = await withoutDefaultModels(study, { ...wish, models: chosen });
  return { ...choice, settings: (await planMethod(choice, study)).settings };
}
