import { principalComponents } from '../../signal/components.ts';
import { seededRandom } from '../../signal/random.ts';
import type { Settings, SettingSpec } from '../method.ts';
import type { Mixture } from './classicalMethod.ts';
import { modelCycles } from './cycles.ts';

export const REFERENCE_SETTING: SettingSpec = {
  type: 'choice',
  default: 'auto',
  choices: ['auto', 'estimate'],
  description: 'auto: the thoracic channels if there are any, else a maternal estimate. estimate: always the estimate.',
};

/** A heart's field has three dimensions. */
const MOST_REFERENCES = 3;
/**
 * White noise of this size is added to each reference. Without it, the weights would be free to grow without bound at
 * the frequencies that the reference lacks.
 */
const DITHER = 0.003;

/**
 * What an adaptive filter predicts the mother from: the principal components, of unit variance, of the thoracic
 * channels, or else of each abdominal channel's median cycle repeated at her beats, which holds no fetus.
 */
export function maternalReferences(mixture: Mixture, { reference }: Settings): Float64Array[] {
  const thoracic = reference === 'auto' ? mixture.thoracic() : [];
  const leads =
    thoracic.length > 0
      ? thoracic.map(({ samples }) => samples)
      : mixture.abdominal.map((channel) =>
          modelCycles(channel, mixture.maternalS, ({ rows, typical }) => rows.map(() => typical)),
        );
  const random = seededRandom(1);
  const references = principalComponents(leads, MOST_REFERENCES);
  for (const samples of references)
    for (let i = 0; i < samples.length; i++) samples[i] += random.uniform(-DITHER, DITHER);
  return references;
}
