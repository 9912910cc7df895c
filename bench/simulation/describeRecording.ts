import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import type { Beats } from '../../src/core/beats/beats.ts';
import { correlation, mean, quantile, rootMeanSquare, sampleDeviation } from '../../src/core/signal/statistics.ts';
import type { Band } from '../../src/core/signal/biquad.ts';
import { bridgeGaps } from '../../src/core/signal/gaps.ts';
import { bandPower, welch } from '../../src/core/signal/spectrum.ts';
import { bandPass } from '../../src/core/signal/zeroPhase.ts';

type Span = readonly [fromS: number, toS: number];

const ECG_BAND_HZ: Band = [2, 200];
const MATERNAL = { beatS: [-0.22, 0.38], qrsS: [-0.07, 0.07], tS: [0.12, 0.38] } as const;
const FETAL_QRS_S: Span = [-0.04, 0.04];
/** They leave out the mains frequencies and their harmonics. */
const NOISE_BANDS_HZ: Band[] = [
  [3, 10],
  [10, 25],
  [25, 45],
  [65, 95],
  [125, 145],
];

const median = (values: readonly number[] | Float64Array): number => quantile(values, 0.5);
const peakToPeak = (samples: Float64Array): number => Math.max(...samples) - Math.min(...samples);

/** Figures that can be taken in the same way from a real and a simulated recording, given its samples and beats. */
export function describeRecording(channelsUv: Float64Array[], fetal: Beats, maternal: Beats): Record<string, number> {
  const { rate } = fetal;
  const raw = channelsUv.map((samples) => bridgeGaps(samples));
  const filtered = raw.map((samples) => bandPass(samples, ECG_BAND_HZ, rate));
  const withoutMother = filtered.map((samples) => lessMedianBeat(samples, maternal, MATERNAL.beatS));
  const noise = withoutMother.map((samples) => lessMedianBeat(samples, fetal, FETAL_QRS_S));

  const maternalQrs = filtered.map((samples) => medianBeat(samples, maternal, MATERNAL.qrsS));
  const fetalQrs = withoutMother.map((samples) => medianBeat(samples, fetal, FETAL_QRS_S));
  const [maternalUv, fetalUv] = [maternalQrs, fetalQrs].map((beats) => beats.map(peakToPeak));
  const best = maternalUv.indexOf(Math.max(...maternalUv));
  const qrsResidual = cut(noise[best], maternal, MATERNAL.qrsS).map(rootMeanSquare);

  // Beats that the ends cut short have not been subtracted.
  const innerNoise = noise.map((samples) => samples.subarray(rate, -rate));
  const spectra = innerNoise.map((samples) => welch(samples, rate));
  const qrsBandNoise = innerNoise.map((samples) => bandPass(samples, [10, 45], rate));
  const noiseUv = qrsBandNoise.map(rootMeanSquare);
  return {
    ...describeHeart('Fetal', fetalQrs, fetal),
    ...describeHeart('Maternal', maternalQrs, maternal),
    'Maternal T over QRS': peakToPeak(medianBeat(filtered[best], maternal, MATERNAL.tS)) / maternalUv[best],
    'Maternal QRS left by a template, %': (100 * median(qrsResidual)) / rootMeanSquare(maternalQrs[best]),
    'Maternal over fetal QRS': maternalUv[best] / Math.max(...fetalUv),
    'Fetal QRS over noise at 10-45 Hz': Math.max(...fetalUv.map((uv, i) => uv / noiseUv[i])),
    'Wander below 1 Hz, uV': median(raw.map((samples) => sampleDeviation(bandPass(samples, [0, 1], rate)))),
    ...Object.fromEntries(
      NOISE_BANDS_HZ.map((band) => [
        `Noise at ${band.join('-')} Hz, uV`,
        median(spectra.map((spectrum) => Math.sqrt(bandPower(spectrum, band)))),
      ]),
    ),
    'Noise, worst over best channel': Math.max(...noiseUv) / Math.min(...noiseUv),
    'Noise, correlation of channels': mean(
      qrsBandNoise.flatMap((a, i) => qrsBandNoise.slice(0, i).map((b) => Math.abs(correlation(a, b)))),
    ),
    'Noise, kurtosis': median(qrsBandNoise.map((samples, i) => mean(samples.map((uv) => (uv / noiseUv[i]) ** 4)))),
  };
}

function describeHeart(heart: string, qrs: Float64Array[], { samples, rate }: Beats): Record<string, number> {
  const heightsUv = qrs.map(peakToPeak);
  const strengths = new SingularValueDecomposition(new Matrix(qrs).transpose()).diagonal;
  const intervalsMs = samples.slice(1).map((sample, i) => (1000 * (sample - samples[i])) / rate);
  const stepsMs = intervalsMs.slice(1).map((ms, i) => Math.abs(ms - intervalsMs[i]));
  return {
    [`${heart} QRS, uV`]: Math.max(...heightsUv),
    [`${heart} QRS, weakest over best channel`]: Math.min(...heightsUv) / Math.max(...heightsUv),
    [`${heart} QRS width, ms`]: (1000 * energyWidth(qrs[heightsUv.indexOf(Math.max(...heightsUv))])) / rate,
    [`${heart} QRS, 2nd over 1st singular value`]: strengths[1] / strengths[0],
    [`${heart} QRS, 3rd over 1st singular value`]: strengths[2] / strengths[0],
    [`${heart} rate, bpm`]: 60_000 / median(intervalsMs),
    [`${heart} RR, interquartile range, ms`]: quantile(intervalsMs, 0.75) - quantile(intervalsMs, 0.25),
    [`${heart} RR, upper quartile of steps, ms`]: quantile(stepsMs, 0.75),
  };
}

/** The samples that hold the middle 80% of a beat's energy. */
function energyWidth(beat: Float64Array): number {
  let total = 0;
  const level = median(beat);
  const running = beat.map((uv) => (total += (uv - level) ** 2));
  return running.findIndex((sum) => sum > 0.9 * total) - running.findIndex((sum) => sum > 0.1 * total);
}

/** Views of the samples around each beat that lies wholly inside them. */
function cut(samples: Float64Array, beats: Beats, span: Span): Float64Array[] {
  const [from, to] = span.map((s) => Math.round(s * beats.rate));
  return [...beats.samples]
    .filter((sample) => sample + from >= 0 && sample + to <= samples.length)
    .map((sample) => samples.subarray(sample + from, sample + to));
}

function medianBeat(samples: Float64Array, beats: Beats, span: Span): Float64Array {
  const pieces = cut(samples, beats, span);
  return pieces[0].map((_, i) => median(pieces.map((piece) => piece[i])));
}

function lessMedianBeat(samples: Float64Array, beats: Beats, span: Span): Float64Array {
  const template = medianBeat(samples, beats, span);
  const rest = samples.slice();
  for (const piece of cut(rest, beats, span)) template.forEach((uv, i) => (piece[i] -= uv));
  return rest;
}
