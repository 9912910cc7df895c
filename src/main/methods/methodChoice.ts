import type { Settings } from '../../core/extraction/method.ts';
import { BEAT_NETWORK_ID, networkInUse, networkOf } from '../../core/extraction/networkOf.ts';
import type { DeviceChoice } from '../../neural/engines/device.ts';
import { NETWORKS } from '../../neural/networks/networks.ts';

/** A model other than the default. Without a folder, it is the study's or the shipped one that has this id. */
export interface ModelChoice {
  readonly id: string;
  readonly folder?: string;
}

/** What to run on a recording. It is plain JSON, since a job keeps it. */
export interface MethodChoice {
  readonly method: string;
  readonly settings?: Settings;
  /** The id of a denoiser for the extracted fetal ECG. */
  readonly denoise?: string;
  /** By the id of the network. */
  readonly models?: Readonly<Record<string, ModelChoice>>;
  readonly device?: DeviceChoice;
}

/** The ids of the networks that a choice runs. */
export function networksOf({ method, settings, denoise }: MethodChoice): string[] {
  const own = networkInUse(method, settings);
  return NETWORKS.map(({ id }) => id).filter((id) => id === own || id === denoise);
}

/** The beat network is so small that starting a GPU takes longer than running it, so `auto` leaves it on the processor. */
export function deviceFor(networkId: string, choice: DeviceChoice = 'auto'): DeviceChoice {
  return networkId === BEAT_NETWORK_ID && choice === 'auto' ? 'cpu' : choice;
}

/** As much of a model's id as names and tables show. */
export function shortModelId(id: string): string {
  return id.slice(0, 8);
}

/** What tells a result from another of the same method and settings, in the form of further settings. */
export function variantOf({ method, denoise, models = {} }: MethodChoice): Settings {
  const [model, denoiserModel] = [networkOf(method), denoise].map((id) => (id === undefined ? undefined : models[id]));
  return {
    ...(model && { model: shortModelId(model.id) }),
    ...(denoise !== undefined && { denoise }),
    ...(denoiserModel && { denoiserModel: shortModelId(denoiserModel.id) }),
  };
}
