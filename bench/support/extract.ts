import { extractionInput } from '../../src/core/extraction/extractionInput.ts';
import type { Extraction, Settings } from '../../src/core/extraction/method.ts';
import { DEFAULT_METHOD_ID } from '../../src/core/extraction/defaultMethod.ts';
import { findMethod } from '../../src/core/extraction/methods.ts';
import { resolveSettings } from '../../src/core/extraction/resolveSettings.ts';
import type { Recording } from '../../src/core/recording/recording.ts';

export interface ExtractOptions {
  readonly method?: string;
  readonly settings?: Settings;
  /** Counted from 1. */
  readonly channels?: readonly number[];
}

/** Runs a method on this thread, as `pinard extract` would. */
export function extract(
  recording: Recording,
  { method = DEFAULT_METHOD_ID, settings, channels }: ExtractOptions = {},
): Promise<Extraction> {
  const found = findMethod(method);
  return found.extract(extractionInput(recording, channels), resolveSettings(found, settings), {});
}
