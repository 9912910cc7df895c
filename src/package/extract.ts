import { resolve } from 'node:path';
import type { Beats } from '../core/beats/beats.ts';
import type { DoubtfulStretch } from '../core/beats/doubtfulStretch.ts';
import { DEFAULT_METHOD_ID } from '../core/extraction/defaultMethod.ts';
import { extractionInput } from '../core/extraction/extractionInput.ts';
import type { MethodDescription, Settings } from '../core/extraction/method.ts';
import type { NetworkRecord } from '../core/extraction/networkRecord.ts';
import { InputError } from '../core/InputError.ts';
import type { Recording } from '../core/recording/recording.ts';
import { openModelFolder } from '../main/methods/findModel.ts';
import { type MethodChoice, type ModelChoice, networksOf } from '../main/methods/methodChoice.ts';
import { planMethod } from '../main/methods/planMethod.ts';
import { runMethod } from '../main/methods/runMethod.ts';
import { DEVICE_CHOICES, type DeviceChoice } from '../neural/engines/device.ts';
import { ALL_METHODS } from '../neural/inference/allMethods.ts';

/** Every extractor and denoiser with its settings, the default method first. */
export const METHODS: readonly MethodDescription[] = structuredClone(ALL_METHODS);

export interface ExtractOptions {
  /** The id of an extractor among `METHODS`. */
  readonly method?: string;
  readonly settings?: Settings;
  /** The id of a denoiser for the fetal ECG. */
  readonly denoise?: string;
  /** Folders that `pinard train` wrote. Each replaces the shipped model of the network that its card names. */
  readonly models?: readonly string[];
  readonly device?: DeviceChoice;
  /** Counted from 1. By default, the abdominal ones. */
  readonly channels?: readonly number[];
  /** The result does not depend on it. */
  readonly threads?: number;
  /** Receives the share of the work that is done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
  /** Receives the fetal ECG in consecutive pieces, at the recording's rate; in µV where the source states a voltage. */
  readonly onWaveform?: (piece: Float32Array) => void;
}

export interface ExtractResult {
  readonly method: string;
  /** Changes whenever the method's output does. */
  readonly version: string;
  /** Every setting, with the defaults. */
  readonly settings: Settings;
  /** Empty, with a warning, when there is no fetal heartbeat to find. */
  readonly fetal: Beats;
  readonly maternal: Beats;
  /** Most doubtful first. */
  readonly review: readonly DoubtfulStretch[];
  readonly warnings: readonly string[];
  /** If a network drew or denoised the fetal ECG, which can then hold what was never measured. */
  readonly networks?: NetworkRecord;
}

/** Finds the fetal and maternal beats, as `pinard extract` does. */
export async function extract(recording: Recording, options: ExtractOptions = {}): Promise<ExtractResult> {
  const { method = DEFAULT_METHOD_ID, settings, denoise, device = 'auto', threads, onProgress, onWaveform } = options;
  if (!DEVICE_CHOICES.includes(device)) {
    throw new InputError(`There is no device "${device}". Choose one of: ${DEVICE_CHOICES.join(', ')}.`);
  }
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1)) {
    throw new InputError(`threads must be a whole number, 1 or more, not ${threads}.`);
  }
  const choice = { method, settings, denoise, device };
  const plan = await planMethod({ ...choice, models: await modelsByNetwork(options.models ?? [], choice) });
  const input = extractionInput(recording, options.channels);
  const running = { threadCount: threads, onProgress, onWaveform };
  const { fetal, maternal, review, warnings, networks } = await runMethod(plan, input, running);
  const made = { method, version: plan.method.version, settings: plan.settings };
  return { ...made, fetal, maternal, review, warnings, ...(networks && { networks }) };
}

async function modelsByNetwork(folders: readonly string[], choice: MethodChoice): Promise<Record<string, ModelChoice>> {
  const models: Record<string, ModelChoice> = {};
  for (const folder of folders) {
    const { network, id } = (await openModelFolder(folder)).card;
    if (!networksOf(choice).includes(network)) {
      throw new InputError(`${folder} is a model of ${network}, which is neither the method nor the denoiser.`);
    }
    if (network in models) throw new InputError(`${folder} is a second model of ${network}. Give one at a time.`);
    models[network] = { id, folder: resolve(folder) };
  }
  return models;
}
