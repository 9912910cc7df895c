import { InputError } from '../../core/InputError.ts';
import { findModel } from '../methods/findModel.ts';
import type { MethodChoice, ModelChoice } from '../methods/methodChoice.ts';
import type { Study } from './Study.ts';

/** Leaves out each chosen model that the study would use anyway, so that one result does not get two names. */
export async function withoutDefaultModels(study: Study, { models, ...choice }: MethodChoice): Promise<MethodChoice> {
  const others: Record<string, ModelChoice> = {};
  for (const [network, model] of Object.entries(models ?? {})) {
    if (model.id !== (await defaultModelId(study, network))) others[network] = model;
  }
  return Object.keys(others).length > 0 ? { ...choice, models: others } : choice;
}

async function defaultModelId(study: Study, network: string): Promise<string | undefined> {
  try {
    return (await findModel(network, undefined, study)).card.id;
  } catch (error) {
    // A default that is lost or damaged is no reason to refuse another model.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
