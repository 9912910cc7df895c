import { resolve } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { methodOf } from '../core/extraction/networkOf.ts';
import { InputError } from '../core/InputError.ts';
import { openModelFolder } from '../main/methods/findModel.ts';
import { type MethodChoice, networksOf } from '../main/methods/methodChoice.ts';
import type { DeviceChoice } from '../neural/engines/device.ts';
import type { Model } from '../neural/models/openModel.ts';
import { deviceOption } from './deviceOption.ts';

export interface NetworkOptions {
  readonly model?: readonly string[];
  readonly device?: DeviceChoice;
}

export function withNetworkOptions(command: Command): Command {
  return command
    .option(
      '--model <folder>',
      'a model that "pinard train" wrote, for the network that its card names; may be repeated',
      (folder: string, earlier: readonly string[] = []) => [...earlier, folder],
    )
    .addOption(deviceOption());
}

/** Gives each model to the network that its card names. A network with several models gives a choice for each. */
export async function withModels(choices: readonly MethodChoice[], options: NetworkOptions): Promise<MethodChoice[]> {
  const { device = 'auto' } = options;
  // A named device that fails is one error, before any work.
  if (device !== 'auto') await (await import('../neural/engines/chooseDevice.ts')).chooseDevice(device);
  const models = await openModels(options.model ?? [], choices);
  return choices.flatMap((choice) =>
    networksOf(choice).reduce(
      (variants: MethodChoice[], network) => {
        const own = models.filter(({ card }) => card.network === network);
        if (own.length === 0) return variants;
        return variants.flatMap((variant) =>
          own.map(({ card: { id }, folder }) => ({
            ...variant,
            models: { ...variant.models, [network]: { id, folder: resolve(folder) } },
          })),
        );
      },
      [{ ...choice, device }],
    ),
  );
}

/** For a command that makes one result of each recording. */
export async function withModel(choice: MethodChoice, options: NetworkOptions): Promise<MethodChoice> {
  const [only, ...others] = await withModels([choice], options);
  if (others.length === 0) return only;
  throw new InvalidArgumentError(
    'Give one --model for each network. To set models side by side, use "pinard compare".',
  );
}

async function openModels(folders: readonly string[], choices: readonly MethodChoice[]): Promise<Model[]> {
  const running = new Set(choices.flatMap(({ method, denoise }) => [method, denoise ?? method]));
  const models = new Map<string, Model>();
  for (const folder of folders) {
    const model = await openModelFolder(folder);
    const { network, id } = model.card;
    if (!choices.some((choice) => networksOf(choice).includes(network))) {
      throw new InputError(
        `${folder} is a model of ${network}, and this command runs ${[...running].join(', ') || 'no method'}. Choose ${methodOf(network)} with --method, or with --denoise if it is a denoiser.`,
      );
    }
    // A damaged model is better refused once, now, than by each recording's job.
    model.readOnnx();
    models.set(id, model);
  }
  return [...models.values()];
}
