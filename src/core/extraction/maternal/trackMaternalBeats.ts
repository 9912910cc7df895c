import type { Band } from '../../signal/biquad.ts';
import { clamp, magnitudeQuantile, median } from '../../signal/statistics.ts';
import { addCorrelation, addScaled, decimate, dot, indexOfMax, movingMean, peakOffset } from '../../signal/vectors.ts';
import { bandPass } from '../../signal/zeroPhase.ts';
import { type CleanChannel, WORK_RATE } from '../cleanChannels.ts';
import { beatChances } from '../tracking/beatChances.ts';
import { bestTrain } from '../tracking/bestTrain.ts';
import { buildLattice, type Rhythm } from '../tracking/lattice.ts';
import { likelyBeats, type TimedBeat } from '../tracking/likelyBeats.ts';
import { medianBeat } from './medianBeat.ts';

const RATE = WORK_RATE / 2;
const MATERNAL_RHYTHM: Rhythm = {
  shortestS: 0.3,
  longestS: 2,
  spread: 0.05,
  jumpChance: 0.03,
  restartCost: 10,
  usualS: 0.72,
};
/**
 * The mother's QRS is twice as wide as the fetus's, so low bands favour her and are tried first. Higher ones find her
 * under the slow swings of a moving electrode.
 */
const BANDS_HZ: readonly { envelope: Band; shape: Band }[] = [
  { envelope: [5, 20], shape: [5, 45] },
  { envelope: [13, 35], shape: [10, 45] },
];
/** With this much evidence a beat, in nats, the mother is plain to see. */
const CLEAR_SCORE = 2.5;
const QRS_REACH = Math.round(0.064 * RATE);

/**
 * Finds the maternal beats on all channels: first on the QRS envelope, unless `startS` gives a first guess, then on
 * the likeness to her median beat. It finds none where no heart repeats itself.
 */
export function trackMaternalBeats(channels: readonly CleanChannel[], startS?: readonly number[]): TimedBeat[] {
  const slow = channels.map(({ samples }) => decimate(samples, 2));
  let best = { beats: [] as TimedBeat[], score: 0 };
  for (const { envelope, shape } of BANDS_HZ) {
    const firstS =
      startS ?? bestTrain(buildLattice(envelopeEvidence(slow, envelope), RATE, MATERNAL_RHYTHM, -3), 1.5).timesS;
    if (firstS.length < 2) continue;
    const found = trackByShape(
      slow.map((samples, c) => ({ samples: bandPass(samples, shape, RATE), missing: channels[c].missing })),
      firstS,
    );

    if (found.score > best.score) best = found;
    if (best.score > CLEAR_SCORE * firstS.length) break;
  }
  return best.beats;
}

function trackByShape(
  channels: readonly SlowChannel[],
  firstS: readonly number[],
): { beats: TimedBeat[]; score: number } {
  const rough = matchMedianBeat(channels, firstS);
  const alignedS = firstS.map((timeS) => topNear(rough.amplitude, timeS, 0.05));
  const match = matchMedianBeat(channels, alignedS);
  const lattice = buildLattice(match.evidence, RATE, MATERNAL_RHYTHM, -6);
  const { chances, score } = beatChances(lattice);
  const beats = likelyBeats(lattice, chances, 0.5).map(({ timeS, confidence }) => ({
    timeS: topNear(match.amplitude, timeS, 0.02) + match.peakS,
    confidence,
  }));
  return { beats, score: isRegular(beats) || score > CLEAR_SCORE * beats.length ? score : 0 };
}

/** Whether most intervals are close to the one before, as a heart's are and picked peaks of noise are not. */
export function isRegular(beats: readonly TimedBeat[]): boolean {
  const intervalsS = beats.slice(1).map(({ timeS }, k) => timeS - beats[k].timeS);
  return median(intervalsS.slice(1).map((intervalS, k) => Math.abs(Math.log(intervalS / intervalsS[k])))) < 0.09;
}

function envelopeEvidence(channels: readonly Float64Array[], bandHz: Band): Float64Array {
  const power = new Float64Array(channels[0].length);
  for (const channel of channels) {
    const band = bandPass(channel, bandHz, RATE);
    const tall = magnitudeQuantile(band, 0.97);
    // A channel counts by how far its peaks stand out of it.
    const weight = Math.min(tall / magnitudeQuantile(band, 0.5), 8) ** 2;
    if (tall > 0) for (let i = 0; i < band.length; i++) power[i] += weight * Math.min((band[i] / tall) ** 2, 6);
  }
  const envelope = movingMean(power, Math.round(0.032 * RATE));
  const tall = magnitudeQuantile(envelope, 0.95) || 1;
  for (let i = 0; i < envelope.length; i++)
    envelope[i] = 10 * Math.tanh(1.2 * Math.sqrt(Math.abs(envelope[i]) / tall)) - 5;
  return envelope;
}

/** Samples at `RATE`, with the marks of what is missing still at `WORK_RATE`. */
type SlowChannel = CleanChannel;

interface Match {
  /** The size at which the median beat fits best: near 1 at a beat. */
  readonly amplitude: Float64Array;

  readonly evidence: Float64Array;
  /** Where the median beat peaks, from its centre. */
  readonly peakS: number;
}

/** Each channel is weighted, moment by moment, by how little else than the mother it holds. */
function matchMedianBeat(channels: readonly SlowChannel[], beatsS: readonly number[]): Match {
  const length = channels[0].samples.length;
  const beats = beatsS.map((timeS) => Math.round(timeS * RATE));
  const [product, expected, observed] = [0, 1, 2].map(() => new Float64Array(length));
  const shapePower = new Float64Array(2 * QRS_REACH + 1);
  for (const { samples: channel, missing } of channels) {
    const shape = medianBeat(
      channel,
      beats.filter((beat) => !isLost(missing, beat)),
      QRS_REACH,
      QRS_REACH,
    );
    const energy = dot(shape, shape);
    if (energy === 0) continue;
    const power = new Float64Array(length);
    for (let i = 0; i < length; i++) power[i] = channel[i] * channel[i];
    const nearby = movingMean(power, QRS_REACH);
    for (const beat of beats) {
      for (let k = Math.max(0, QRS_REACH - beat); k < shape.length && beat + k - QRS_REACH < length; k++) {
        power[beat + k - QRS_REACH] = (channel[beat + k - QRS_REACH] - shape[k]) ** 2;
      }
    }
    const noise = movingMean(power, RATE / 2);
    const fit = addCorrelation(new Float64Array(length), channel, shape);
    const leastNoise = (0.01 * energy) / shape.length;
    for (let i = 0; i < length; i++) {
      const weight = isLost(missing, i) ? 0 : 1 / (Math.abs(noise[i]) + leastNoise);
      product[i] += weight * fit[i];
      expected[i] += weight * energy;
      observed[i] += weight * nearby[i] * shape.length;
    }
    addScaled(
      shapePower,
      shape.map((value) => value * value),
      1 / (magnitudeQuantile(noise, 0.5) + leastNoise),
    );
  }
  const [amplitude, evidence] = [0, 1].map(() => new Float64Array(length));
  for (let i = 0; i < length; i++) {
    amplitude[i] = product[i] / expected[i] || 0;
    const likeness = clamp(product[i] / Math.sqrt(expected[i] * Math.abs(observed[i])) || 0, 0, 1);
    evidence[i] = 14 * clamp(amplitude[i], 0, 1 + 0.01 * amplitude[i]) * likeness - 6.5;
  }
  const peak = indexOfMax(shapePower);
  return { amplitude, evidence, peakS: (peak + peakOffset(shapePower, peak) - QRS_REACH) / RATE };
}

/** Whether a whole QRS would be missing here. A clipped tip alone leaves enough to match. */
function isLost(missing: Uint8Array, at: number): boolean {
  return missing[2 * at] === 1 && missing[2 * (at - QRS_REACH)] !== 0 && missing[2 * (at + QRS_REACH)] !== 0;
}

function topNear(values: Float64Array, timeS: number, reachS: number): number {
  const top = indexOfMax(values, Math.round((timeS - reachS) * RATE), Math.round((timeS + reachS) * RATE) + 1);
  return (top + peakOffset(values, top)) / RATE;
}
