import type { CleanChannel } from '../cleanChannels.ts';
import type { Settings, SettingSpec } from '../method.ts';
import { classicalMethod, type Mixture } from './classicalMethod.ts';
import { cardiacPhase, CycleModel } from './cycleModel.ts';
import { FEWEST_BEATS } from './cycles.ts';
import { filterEcg, type ForwardPass, smoothEcg } from './kalmanEcg.ts';
import { COMBINE_SETTING, residualWaveforms } from './residualWaveforms.ts';

const SETTINGS: Record<string, SettingSpec> = {
  gaussians: {
    type: 'number',
    default: 9,
    min: 3,
    max: 20,
    whole: true,
    description: 'How many Gaussians model the maternal cycle.',
  },
  drift: {
    type: 'number',
    default: 0.02,
    min: 0.001,
    max: 1,
    description: "How far the mother's ECG may stray from the model in 2 ms, as a share of the noise.",
  },
  shape: {
    type: 'number',
    default: 0.2,
    min: 0,
    max: 2,
    description: "How far each of its steps may differ from the model's, as a share of that step.",
  },
  combine: COMBINE_SETTING,
};

export const ekf = classicalMethod({
  id: 'ekf',
  description: "An extended Kalman filter on a Gaussian-sum model estimates the mother's ECG, to subtract it.",
  version: '2',
  settings: SETTINGS,
  separate: (mixture, settings) => cancel(mixture, settings, ({ filtered }) => filtered.ecg),
});

export const eks = classicalMethod({
  id: 'eks',
  description: 'The extended Kalman smoother: the same filter, followed by a backward pass.',
  version: '2',
  settings: SETTINGS,
  separate: (mixture, settings) => cancel(mixture, settings, smoothEcg),
});

function cancel(
  { abdominal, maternalS }: Mixture,
  settings: Settings,
  ecgOf: (pass: ForwardPass) => Float64Array,
): CleanChannel[] {
  const { length } = abdominal[0].samples;
  const phase = maternalS.length >= FEWEST_BEATS ? cardiacPhase(maternalS, length) : undefined;
  const noise = { drift: Number(settings.drift), shape: Number(settings.shape) };
  const maternalEcgs = abdominal.map((channel) =>
    phase
      ? ecgOf(filterEcg(channel, phase, new CycleModel(channel, phase, Number(settings.gaussians)), noise))
      : new Float64Array(length),
  );
  return residualWaveforms(abdominal, maternalEcgs, settings);
}
