import { join } from 'node:path';
import { DEFAULT_METHOD_ID } from '../../src/core/extraction/defaultMethod.ts';
import { extractionInput } from '../../src/core/extraction/extractionInput.ts';
import type { Extraction, Settings } from '../../src/core/extraction/method.ts';
import { BEAT_NETWORK_ID } from '../../src/core/extraction/networkOf.ts';
import type { Recording } from '../../src/core/recording/recording.ts';
import { shippedModelFolder } from '../../src/main/methods/findModel.ts';
import { planMethod } from '../../src/main/methods/planMethod.ts';
import { runMethod } from '../../src/main/methods/runMethod.ts';
import { publicSubjectsOn } from '../../src/main/training/data/publicSubjects.ts';
import { openModel } from '../../src/neural/models/openModel.ts';

/** Folders of two models of the beat network, which between them have not seen any of the public subjects. */
export interface BeatModels {
  readonly usual: string;
  readonly swapped: string;
}

export const BEAT_MODELS: BeatModels = {
  usual: shippedModelFolder(BEAT_NETWORK_ID),
  swapped: join(import.meta.dirname, '../models/beat-net-swapped'),
};

const USUALLY_TAUGHT = new Set(
  publicSubjectsOn('training', 'usual').flatMap(({ records, unused }) => [...records, ...unused]),
);

export interface ExtractOptions {
  readonly method?: string;
  readonly settings?: Settings;
  /** Counted from 1. */
  readonly channels?: readonly number[];
  readonly beatModels?: BeatModels;
}

/** Runs a method on this thread, as `pinard extract` would, but with a beat network that never saw the subject. */
export async function extract(
  recording: Recording,
  { method = DEFAULT_METHOD_ID, settings, channels, beatModels = BEAT_MODELS }: ExtractOptions = {},
): Promise<Extraction> {
  const { folder, card } = openModel(USUALLY_TAUGHT.has(recording.name) ? beatModels.swapped : beatModels.usual);
  const plan = await planMethod({ method, settings, models: { [BEAT_NETWORK_ID]: { id: card.id, folder } } });
  return runMethod(plan, extractionInput(recording, channels), { threadCount: 1 });
}
