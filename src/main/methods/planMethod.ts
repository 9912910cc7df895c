import type { MethodDescription, Settings } from '../../core/extraction/method.ts';
import type { NetworkIds } from '../../core/extraction/networkRecord.ts';
import { resolveSettings } from '../../core/extraction/resolveSettings.ts';
import type { DeviceChoice } from '../../neural/engines/device.ts';
import { findDenoiser, findExtractor } from '../../neural/inference/allMethods.ts';
import type { Model } from '../../neural/models/openModel.ts';
import type { Study } from '../study/Study.ts';
import { findModel } from './findModel.ts';
import { type MethodChoice, networksOf } from './methodChoice.ts';

/** A choice with all of it checked and looked up. */
export interface MethodPlan {
  readonly method: MethodDescription;
  /** Every setting of the method. */
  readonly settings: Settings;
  /** If the method is a network, or uses one. */
  readonly model?: Model;
  readonly denoiser?: { readonly method: MethodDescription; readonly model: Model };
  readonly device: DeviceChoice;
}

/** A study lends the models that it has trained. */
export async function planMethod(choice: MethodChoice, study?: Study): Promise<MethodPlan> {
  const modelOf = (id: string): Promise<Model> => findModel(id, choice.models?.[id], study);
  const method = findExtractor(choice.method);
  const denoiser = choice.denoise === undefined ? undefined : findDenoiser(choice.denoise);
  const settings = resolveSettings(method, choice.settings);
  const network = networksOf({ method: method.id, settings }).at(0);
  return {
    method,
    settings,
    model: network === undefined ? undefined : await modelOf(network),
    denoiser: denoiser && { method: denoiser, model: await modelOf(denoiser.id) },
    device: choice.device ?? 'auto',
  };
}

export function networkIds({ model, denoiser }: Pick<MethodPlan, 'model' | 'denoiser'>): NetworkIds {
  return {
    model: model?.card.id ?? null,
    denoiser: denoiser
      ? { method: denoiser.method.id, version: denoiser.method.version, model: denoiser.model.card.id }
      : null,
  };
}
