import { clamp, median } from '../../signal/statistics.ts';
import { addScaled, dot, mix, scaled } from '../../signal/vectors.ts';
import { WORK_RATE } from '../cleanChannels.ts';
import { classicalMethod } from './classicalMethod.ts';
import { type Cycles, modelCycles } from './cycles.ts';
import { COMBINE_SETTING, residualWaveforms } from './residualWaveforms.ts';

const QRS_REACH_S = 0.06;
/** A wave that seems to have grown or shrunk by more than this is fitting noise. */
const GAIN_RANGE = [0.3, 2];

export const template = classicalMethod({
  id: 'template',
  description: 'Adaptive template subtraction: the mean of the nearby maternal cycles, scaled to each one.',
  version: '2',
  settings: {
    cycles: {
      type: 'number',
      default: 30,
      min: 2,
      max: 200,
      whole: true,
      description: 'How many neighbouring maternal cycles make each template.',
    },
    scaling: {
      type: 'choice',
      default: 'waves',
      choices: ['waves', 'cycle', 'none'],
      description: 'Fit the size of the P wave, QRS and T wave apart, that of the whole cycle, or neither.',
    },
    combine: COMBINE_SETTING,
  },
  separate({ abdominal, maternalS }, settings) {
    const model = (cycles: Cycles): Float64Array[] => {
      const parts = scaledParts(cycles, String(settings.scaling));
      return runningTemplates(cycles, Number(settings.cycles)).map((shape, k) => fit(shape, cycles.rows[k], parts));
    };
    const maternalEcgs = abdominal.map((channel) => modelCycles(channel, maternalS, model));
    return residualWaveforms(abdominal, maternalEcgs, settings);
  },
});

/** For each cycle, the mean of the others nearest to it. One that is far from the typical cycle counts for less. */
function runningTemplates({ rows, typical }: Cycles, count: number): Float64Array[] {
  const distances = rows.map((row) => {
    const difference = addScaled(row.slice(), typical, -1);
    return dot(difference, difference);
  });
  const usual = median(distances);
  const weights = distances.map((distance) => (distance > usual ? Math.max(usual / distance, 1e-6) : 1));
  return rows.map((_, k) => {
    const from = clamp(k - (count >> 1), 0, Math.max(0, rows.length - count - 1));
    const near = Float64Array.from(weights.slice(from, from + count + 1));
    near[k - from] = 0;
    return mix(rows.slice(from, from + near.length), scaled(near, 1 / near.reduce((total, weight) => total + weight)));
  });
}

/** Windows that add up to 1, each over a part of the cycle that gets a gain of its own. */
function scaledParts({ typical, peak }: Cycles, scaling: string): Float64Array[] {
  if (scaling === 'none') return [];
  if (scaling === 'cycle') return [typical.map(() => 1)];
  const qrs = typical.map((_, i) => Math.exp(-(((i - peak) / (QRS_REACH_S * WORK_RATE)) ** 6)));
  return [qrs.map((share, i) => (i < peak ? 1 - share : 0)), qrs, qrs.map((share, i) => (i > peak ? 1 - share : 0))];
}

function fit(shape: Float64Array, row: Float64Array, parts: readonly Float64Array[]): Float64Array {
  const fitted = shape.slice();
  const wave = new Float64Array(shape.length);
  for (const part of parts) {
    for (let i = 0; i < wave.length; i++) wave[i] = shape[i] * part[i];
    const gain = clamp(dot(wave, row) / dot(wave, shape) || 1, GAIN_RANGE[0], GAIN_RANGE[1]);
    addScaled(fitted, wave, gain - 1);
  }
  return fitted;
}
