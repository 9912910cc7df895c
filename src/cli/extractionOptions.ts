import { type Command, InvalidArgumentError } from 'commander';
import type { Settings } from '../core/extraction/method.ts';
import { DEFAULT_METHOD_ID } from '../core/extraction/defaultMethod.ts';
import { findMethod } from '../core/extraction/methods.ts';
import { resolveSettings } from '../core/extraction/resolveSettings.ts';
import { addSetting, wholeNumber } from './parsers.ts';

const MOST_AT_ONCE = 256;

export interface ExtractionOptions {
  readonly method: string;
  readonly set?: Settings;
  readonly jobs?: number;
  readonly threads?: number;
}

/** Adds the flags of every command that runs a method. */
export function withExtractionOptions(command: Command): Command {
  return command
    .option('--method <id>', 'the method; "pinard methods" lists them', DEFAULT_METHOD_ID)
    .option('--set <name=value>', "change one of the method's settings; may be repeated", addSetting)
    .option(
      '--jobs <count>',
      'how many recordings to work on at once (default: one a core, up to 8)',
      wholeNumber(1, MOST_AT_ONCE),
    )
    .option(
      '--threads <count>',
      'threads for each recording (default: the spare cores, up to 4)',
      wholeNumber(1, MOST_AT_ONCE),
    );
}

/** An unknown method or a wrong setting is a wrong call. */
export function chosenMethod({ method, set }: ExtractionOptions): { method: string; settings: Settings } {
  try {
    return { method, settings: resolveSettings(findMethod(method), set) };
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
}
