import { Matrix, solve } from 'ml-matrix';
import { readAll, signalOf } from '../../src/core/recording/recording.ts';
import { type Random, seededRandom } from '../../src/core/signal/random.ts';
import { resampled } from '../../src/core/signal/resample.ts';
import { sum } from '../../src/core/signal/statistics.ts';
import { addScaled, dot, scaled } from '../../src/core/signal/vectors.ts';
import { bandPass } from '../../src/core/signal/zeroPhase.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { type Material, SCENE_RATE } from '../../src/neural/data/material.ts';
import { deviation, type Trial } from './trials.ts';

/** FECGSYNDB is generated at the first rate and stored at the second. */
const [MODEL_RATE, RATE] = [1000, 250];
/** These four are the settings of FECGSYNDB's generator. */
const FETAL_OVER_MATERNAL_DB = -9;
const MODEL_ORDER = 12;
const MODEL_FIT_S = 20;
const NOISE_FROM_HZ = 1;

const SECONDS = 60;

/**
 * The four channels of one subject, as in FECGSYNDB's case of fetal movement. The movement changes the fetal beats of
 * the clean signal too; what is added is muscle artefact, at a ratio of fetal power to its own over all channels.
 */
export function movementSubject(seed: number, material: Material): (snrDb: number) => Trial[] {
  const random = seededRandom(seed);
  const { maternalEcg, fetalEcg } = simulate({ seed, preset: 'movement', seconds: SECONDS, rate: RATE });
  const [maternal, fetal] = [maternalEcg, fetalEcg].map(({ channels }) => channels.map((channel) => readAll(channel)));
  const noise = maternal.map(() => modelledMuscleNoise(material, random));
  const size = (channels: Float64Array[]): number => Math.sqrt(sum(channels.map((x) => deviation(x) ** 2)));
  const fetalSize = size(maternal) * 10 ** (FETAL_OVER_MATERNAL_DB / 20);
  const cleans = maternal.map((channel, c) => addScaled(scaled(fetal[c], fetalSize / size(fetal)), channel, 1));
  return (snrDb) =>
    cleans.map((clean, c) => {
      const gain = fetalSize / size(noise) / 10 ** (snrDb / 20);
      return { clean, noisy: addScaled(clean.slice(), noise[c], gain), rate: RATE };
    });
}

/** White noise through an autoregressive model of a stretch of recorded muscle artefact, by Yule and Walker. */
function modelledMuscleNoise(material: Material, random: Random): Float64Array {
  const recorded = material.noise(random, MODEL_FIT_S * SCENE_RATE, 'muscle');
  if (!recorded) throw new Error('The material has no recorded noise.');
  const stretch = atRate(bandPass(recorded, [NOISE_FROM_HZ, Infinity], SCENE_RATE, 4), SCENE_RATE, MODEL_RATE);
  const lags = Array.from({ length: MODEL_ORDER + 1 }, (_, lag) => dot(stretch.subarray(lag), stretch));
  const toeplitz = lags.slice(1).map((_, row, all) => all.map((__, column) => lags[Math.abs(row - column)]));
  const weights = solve(new Matrix(toeplitz), Matrix.columnVector(lags.slice(1))).to1DArray();
  const noise = new Float64Array((SECONDS + 1) * MODEL_RATE);
  for (let i = MODEL_ORDER; i < noise.length; i++) {
    noise[i] = random.normal();
    for (let k = 0; k < MODEL_ORDER; k++) noise[i] += weights[k] * noise[i - 1 - k];
  }
  const settled = atRate(noise.subarray(MODEL_RATE), MODEL_RATE, RATE);
  return scaled(settled, 1 / deviation(settled));
}

function atRate(samples: Float64Array, from: number, to: number): Float64Array {
  return readAll(resampled(signalOf(samples, from), to));
}
