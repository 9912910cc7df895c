import { selectInPlace } from '../../signal/statistics.ts';
import { addScaled, dot, mix, scaled } from '../../signal/vectors.ts';
import { WORK_RATE } from '../cleanChannels.ts';
import { classicalMethod } from './classicalMethod.ts';
import { type Cycles, FEWEST_BEATS, modelCycles } from './cycles.ts';
import { COMBINE_SETTING, residualWaveforms } from './residualWaveforms.ts';

/** The QRS counts in full when the singular vectors are found, and the rest of the cycle by this share. */
const OUTER_WEIGHT = 0.2;
const QRS_REACH_S = 0.06;
/** With fewer cycles than this for each, a singular vector is one cycle's noise or fetal QRS. */
const CYCLES_A_VECTOR = 12;
const POWER_ROUNDS = 12;

export const svd = classicalMethod({
  id: 'svd',
  description: 'Rebuilds the cycles from their first singular vectors: the maternal ones to subtract, then the fetal.',
  version: '2',
  settings: {
    maternalRank: {
      type: 'number',
      default: 2,
      min: 1,
      max: 8,
      whole: true,
      description: 'How many singular vectors describe the maternal cycles.',
    },
    fetalRank: {
      type: 'number',
      default: 3,
      min: 0,
      max: 8,
      whole: true,
      description: 'How many describe the fetal cycles in the waveform. 0 leaves out this second pass.',
    },
    combine: COMBINE_SETTING,
  },
  separate({ abdominal, maternalS }, settings) {
    const model = (cycles: Cycles): Float64Array[] => lowRank(cycles, Number(settings.maternalRank));
    const maternalEcgs = abdominal.map((channel) => modelCycles(channel, maternalS, model));
    return residualWaveforms(abdominal, maternalEcgs, settings);
  },
  denoise(waveform, fetalS, { fetalRank }) {
    if (fetalRank === 0 || fetalS.length < FEWEST_BEATS) return waveform.samples;
    return modelCycles(waveform, fetalS, (cycles) => lowRank(cycles, Number(fetalRank)));
  },
});

/** The cycles' projections on the first singular vectors of their weighted matrix. */
function lowRank({ rows, peak, typical }: Cycles, rank: number): Float64Array[] {
  const window = typical.map(
    (_, i) => OUTER_WEIGHT + (1 - OUTER_WEIGHT) * Math.exp(-(((i - peak) / (QRS_REACH_S * WORK_RATE)) ** 4)),
  );
  const rests = rows.map((row) => row.map((value, i) => value * window[i]));
  const rebuilt = rows.map(() => new Float64Array(window.length));
  for (let n = 0; n < Math.min(rank, Math.ceil(rows.length / CYCLES_A_VECTOR)); n++) {
    const vector = firstSingularVector(rests);
    const unweighted = vector.map((value, i) => value / window[i]);
    rests.forEach((rest, k) => {
      const size = dot(rest, vector);
      addScaled(rest, vector, -size);
      addScaled(rebuilt[k], unweighted, size);
    });
  }
  return rebuilt;
}

/** By power iteration from the median-sized row. A larger row is scaled down to it, so no artefact takes a vector. */
function firstSingularVector(rows: readonly Float64Array[]): Float64Array {
  const energies = rows.map((row) => dot(row, row));
  const usual = selectInPlace(Float64Array.from(energies), energies.length >> 1);
  let vector = rows[energies.indexOf(usual)];
  for (let round = 0; round < POWER_ROUNDS; round++) {
    const previous = vector;
    const next = mix(
      rows,
      rows.map((row, k) => dot(row, previous) / (Math.max(energies[k], usual) || 1)),
    );
    vector = scaled(next, 1 / (Math.sqrt(dot(next, next)) || 1));
  }
  return vector;
}
