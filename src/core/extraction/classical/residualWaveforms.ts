import { independentComponents, principalComponents } from '../../signal/components.ts';
import type { CleanChannel } from '../cleanChannels.ts';
import type { Settings, SettingSpec } from '../method.ts';
import { sources } from './sources.ts';

export const COMBINE_SETTING: SettingSpec = {
  type: 'choice',
  default: 'ica',
  choices: ['ica', 'pca', 'none'],
  description: 'Also look for the fetus in the independent or principal components of the cancelled channels.',
};

const MOST_COMPONENTS = 8;
const ICA_ROUNDS = 20;

/** Each channel less its estimate of the mother, and the components of these residuals that `combine` asks for. */
export function residualWaveforms(
  channels: readonly CleanChannel[],
  maternalEcgs: readonly Float64Array[],
  { combine }: Settings,
): CleanChannel[] {
  const residuals = channels.map(({ samples, missing }, c) => {
    const rest = new Float64Array(samples.length);
    for (let i = 0; i < rest.length; i++) if (!missing[i]) rest[i] = samples[i] - maternalEcgs[c][i];
    return { samples: rest, missing };
  });
  if (combine === 'none' || residuals.length === 1) return residuals;
  const components = sources(residuals, (band) =>
    combine === 'ica'
      ? independentComponents(band, ICA_ROUNDS, MOST_COMPONENTS)
      : principalComponents(band, MOST_COMPONENTS),
  );
  return [...residuals, ...components];
}
