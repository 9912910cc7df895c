import { basename, resolve } from 'node:path';
import type { Settings } from '../../../core/extraction/method.ts';
import { shellLine } from '../../shellLine.ts';
import type { PublicSplit } from './publicSubjects.ts';
import type { TrainingFilters } from './trainingFilters.ts';
import type { DeviceChoice } from '../../../neural/engines/device.ts';
import { DEFAULT_ENGINE, type EngineId } from '../../../neural/engines/engines.ts';

/** The flags of `pinard train`. */
export interface TrainOptions {
  readonly network: string;
  readonly out: string;
  readonly study?: string;
  readonly simulated?: boolean;
  readonly public?: string;
  readonly publicSplit?: PublicSplit;
  readonly useReferences?: true;
  readonly quality?: TrainingFilters['quality'];
  readonly annotator?: string;
  readonly consensus?: true;
  readonly from?: string;
  readonly steps?: number;
  readonly seed: number;
  readonly engine: EngineId;
  readonly device: DeviceChoice;
  readonly threads?: number;
  readonly batchSize?: number;
  readonly learningRateScale?: number;
  readonly set?: Settings;
  readonly scoreTest?: true;
  readonly json?: true;
}

/** The call for a card. A card travels, so it names folders without saying where they are. */
export function repeatingCommand(options: TrainOptions): string {
  const named = (path: string | undefined): string | undefined => path && basename(resolve(path));
  const flags: [string, string | number | boolean | undefined][] = [
    ['network', options.network],
    ['study', named(options.study)],
    ['use-references', options.useReferences],
    ['quality', options.quality],
    ['annotator', options.annotator],
    ['consensus', options.consensus],
    [options.simulated ? 'simulated' : 'no-simulated', options.simulated === undefined ? undefined : true],
    ['public', options.public && 'data'],
    ['public-split', options.publicSplit],
    ['from', named(options.from)],
    ...Object.entries(options.set ?? {}).map(([name, value]): [string, string] => ['set', `${name}=${value}`]),
    ['steps', options.steps],
    ['batch-size', options.batchSize],
    ['learning-rate-scale', options.learningRateScale],
    ['seed', options.seed],
    ['engine', options.engine === DEFAULT_ENGINE ? undefined : options.engine],
    ['threads', options.threads],
    ['score-test', options.scoreTest],
    ['out', `new-${options.network}`],
  ];
  const words = flags.flatMap(([name, value]) =>
    value === undefined ? [] : value === true ? [`--${name}`] : [`--${name}`, String(value)],
  );
  return shellLine(['pinard', 'train', ...words]);
}
