import { type GainRule, lmsRule, predictAdaptively, rlsRule } from '../../signal/adaptiveFilters.ts';
import { type CleanChannel, WORK_RATE } from '../cleanChannels.ts';
import type { Settings, SettingSpec } from '../method.ts';
import { classicalMethod, type Mixture } from './classicalMethod.ts';
import { maternalReferences, REFERENCE_SETTING } from './maternalReferences.ts';
import { COMBINE_SETTING, residualWaveforms } from './residualWaveforms.ts';

/** 4 ms: the mother's ECG holds next to nothing that closer taps could tell apart. */
const TAP_SPACING = 2;

const SETTINGS: Record<string, SettingSpec> = {
  taps: {
    type: 'number',
    default: 5,
    min: 1,
    max: 32,
    whole: true,
    description: "The filter's length on each reference, in taps 4 ms apart.",
  },
  reference: REFERENCE_SETTING,
  combine: COMBINE_SETTING,
};

export const lms = classicalMethod({
  id: 'lms',
  description: 'A normalised least-mean-squares filter cancels the mother, from thoracic channels or an estimate.',
  version: '2',
  settings: {
    step: { type: 'number', default: 0.3, min: 0.0001, max: 1, description: 'How fast the weights adapt.' },
    ...SETTINGS,
  },
  // It converges slowly, so it goes through the whole block once before its output counts.
  separate: (mixture, settings) => cancel(mixture, settings, () => lmsRule(Number(settings.step)), Infinity),
});

export const rls = classicalMethod({
  id: 'rls',
  description: 'A recursive-least-squares filter cancels the mother, from thoracic channels or an estimate.',
  version: '2',
  settings: {
    forgetting: {
      type: 'number',
      default: 0.9995,
      min: 0.99,
      max: 1,
      description: 'The forgetting factor, for each sample at 500 Hz.',
    },
    ...SETTINGS,
  },
  separate: (mixture, settings) => cancel(mixture, settings, (size) => rlsRule(size, Number(settings.forgetting)), 5),
});

function cancel(
  mixture: Mixture,
  settings: Settings,
  rule: (size: number) => GainRule,
  warmUpS: number,
): CleanChannel[] {
  const references = maternalReferences(mixture, settings);
  const taps = { count: Number(settings.taps), spacing: TAP_SPACING };
  const { abdominal } = mixture;
  const maternalEcgs = predictAdaptively(
    abdominal,
    references,
    taps,
    rule(references.length * taps.count),
    warmUpS * WORK_RATE,
  );
  return residualWaveforms(abdominal, maternalEcgs, settings);
}
