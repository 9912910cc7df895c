import { type Command, InvalidArgumentError } from 'commander';
import { DEFAULT_METHOD_ID } from '../core/extraction/defaultMethod.ts';
import type { Settings } from '../core/extraction/method.ts';
import { resolveSettings } from '../core/extraction/resolveSettings.ts';
import type { MethodChoice } from '../main/methods/methodChoice.ts';
import { findDenoiser, findExtractor } from '../neural/inference/allMethods.ts';
import { type NetworkOptions, withNetworkOptions } from './networkOptions.ts';
import { addSetting, wholeNumber } from './parsers.ts';

export const MOST_AT_ONCE = 256;

export interface ExtractionOptions extends NetworkOptions {
  readonly method: string;
  readonly set?: Settings;
  readonly denoise?: string;
  readonly jobs?: number;
  readonly threads?: number;
}

/** Adds the flags of every command that runs a method. */
export function withExtractionOptions(command: Command): Command {
  command
    .option('--method <id>', 'the method; "pinard methods" lists them', DEFAULT_METHOD_ID)
    .option('--set <name=value>', "change one of the method's settings; may be repeated", addSetting)
    .option('--denoise <id>', 'clean the fetal ECG with this denoiser; the beats stay as the method found them');
  return withNetworkOptions(command)
    .option(
      '--jobs <count>',
      'how many recordings to work on at once (default: one a core, up to 8, or 2 for each GPU)',
      wholeNumber(1, MOST_AT_ONCE),
    )
    .option(
      '--threads <count>',
      'threads for each recording (default: the spare cores, up to 4)',
      wholeNumber(1, MOST_AT_ONCE),
    );
}

/** An unknown method or denoiser, or a wrong setting, is a wrong call. */
export function chosenMethod({ method, set, denoise }: ExtractionOptions): MethodChoice & { settings: Settings } {
  return asWrongCall(() => ({
    method,
    settings: resolveSettings(findExtractor(method), set),
    ...(denoise !== undefined && { denoise: findDenoiser(denoise).id }),
  }));
}

export function asWrongCall<Value>(check: () => Value): Value {
  try {
    return check();
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
}
