import { independentComponents, principalComponents } from '../../signal/components.ts';
import type { Band } from '../../signal/biquad.ts';
import type { CleanChannel } from '../cleanChannels.ts';
import type { Settings, SettingSpec } from '../method.ts';
import { classicalMethod } from './classicalMethod.ts';
import { QRS_BAND_HZ, sources } from './sources.ts';

const SETTINGS: Record<string, SettingSpec> = {
  components: {
    type: 'number',
    default: 12,
    min: 1,
    max: 64,
    whole: true,
    description: 'The most components to look at, the strongest first.',
  },
  lowHz: {
    type: 'number',
    default: QRS_BAND_HZ[0],
    min: 0,
    max: 30,
    description: 'The lower edge of the band in which the components are found.',
  },
  highHz: { type: 'number', default: QRS_BAND_HZ[1], min: 35, max: 100, description: 'The upper edge of that band.' },
};

const bandOf = ({ lowHz, highHz }: Settings): Band => [Number(lowHz), Number(highHz)];

export const pca = classicalMethod({
  id: 'pca',
  description: 'Principal component analysis of the channels, with automatic choice of the fetal component.',
  version: '2',
  settings: SETTINGS,
  separate: ({ abdominal }, settings) =>
    sources(abdominal, (band) => principalComponents(band, Number(settings.components)), bandOf(settings)),
});

export const ica = classicalMethod({
  id: 'ica',
  description: 'Independent component analysis (FastICA), with automatic choice of the fetal component.',
  version: '2',
  settings: {
    ...SETTINGS,
    iterations: {
      type: 'number',
      default: 40,
      min: 1,
      max: 1000,
      whole: true,
      description: 'The most FastICA iterations. It stops sooner when the components have settled.',
    },
  },
  separate: ({ abdominal }, settings) => independentSources(abdominal, settings),
});

export function independentSources(channels: readonly CleanChannel[], settings: Settings): readonly CleanChannel[] {
  const [rounds, most] = [Number(settings.iterations), Number(settings.components)];
  return sources(channels, (band) => independentComponents(band, rounds, most), bandOf(settings));
}
