import { medianBeat } from '../extraction/maternal/medianBeat.ts';
import { type Match, REACH } from '../extraction/tracker/matchedFilter.ts';
import { type NoiseModel, STEP, TRACK_RATE } from '../extraction/tracker/noiseModel.ts';
import { MATCH_TOLERANCE_S } from '../scoring/matchBeats.ts';
import { findGaps } from '../signal/gaps.ts';
import { clamp, magnitudeQuantile, median, quantile } from '../signal/statistics.ts';
import { dot, indexOfMax, movingMean } from '../signal/vectors.ts';

/** A beat or a stretch that is hard to read in the signal, whatever the rhythm says. */
export interface Trouble {
  readonly startS: number;
  readonly endS: number;
  readonly reason: 'signal loss' | 'noise' | 'channels disagree' | 'faint beat' | 'stronger peak nearby';
  /** The chance of an error that it brings by itself. With 0, it only helps to explain other doubts. */
  readonly errors: number;
}

/** Enough to be listed, after all that has firmer grounds. */
const SLIGHT_ERRORS = 0.02;
const LOSS_ERRORS = 0.1;
/** A beat that would stand less than this far out of the noise, in its deviations, can be lost in it. */
const CLEAR_HEIGHT = 3;
/** It takes this many steps (100 ms) to hide a beat. */
const LEAST_STEPS = 5;
/** A channel has a say if the size of its beats varies by less than this share. */
const STEADY_SPREAD = 0.25;
/** A peak this near to a beat may be the true one, as when the beat came early. */
const RIVAL_REACH = Math.round(0.15 * TRACK_RATE);
/** A beat with this much more evidence than any peak near it, in nats, needs no help from the rhythm. */
const CLEAR_LEAD = 4.5;
/** A burst has this many times the power that is usual around a beat. */
const BURST_POWER = 5;
/** Where most beats are faint or in bursts, that tells little about any: only this share of a block's is named. */
const NAMED_SHARE = 0.06;

export function signalTroubles(
  noise: NoiseModel,
  match: Match,
  evidence: Float64Array,
  beatsS: readonly number[],
): Trouble[] {
  const beats = beatsS
    .map((timeS) => Math.round(timeS * TRACK_RATE))
    .filter((at) => at >= REACH && at + REACH < noise.length);
  const shapes = noise.plain.map((channel) => medianBeat(channel, beats, REACH, REACH));
  return [
    ...hiddenStretches(noise, match),
    ...unclearBeats(evidence, beats),
    ...beatsInBursts(noise, shapes, beats),
    ...disputedBeats(noise, shapes, beats),
  ];
}

function atBeat(beat: number, reason: Trouble['reason'], errors = SLIGHT_ERRORS): Trouble {
  return { startS: beat / TRACK_RATE, endS: beat / TRACK_RATE, reason, errors };
}

function highest(values: Float64Array, from: number, to: number): number {
  return from < values.length && to > 0 ? values[indexOfMax(values, from, to)] : -Infinity;
}

function hiddenStretches({ weighted }: NoiseModel, { expected }: Match): Trouble[] {
  const isLost = (step: number): boolean => weighted.every((channel) => channel[step * STEP] === 0);
  const faint = Math.min(CLEAR_HEIGHT, 0.6 * magnitudeQuantile(expected, 0.75));
  const where = (reason: Trouble['reason'], errors: number, holds: (step: number) => boolean): Trouble[] =>
    findGaps(expected.map((_, step) => (holds(step) ? NaN : 0)))
      .filter(([from, to]) => to - from >= LEAST_STEPS)
      .map(([from, to]) => ({ startS: (from * STEP) / TRACK_RATE, endS: (to * STEP) / TRACK_RATE, reason, errors }));
  return [
    ...where('signal loss', LOSS_ERRORS, isLost),
    ...where('noise', 0, (step) => expected[step] < faint && !isLost(step)),
  ];
}

/** The beats that stand out least from the peaks around them. The rhythm can hold such a beat in the wrong place. */
function unclearBeats(evidence: Float64Array, beats: readonly number[]): Trouble[] {
  const apart = Math.ceil(MATCH_TOLERANCE_S * TRACK_RATE);
  const leads = beats.map((at) => {
    const before = highest(evidence, at - RIVAL_REACH, at - apart + 1);
    return highest(evidence, at - 2, at + 3) - Math.max(before, highest(evidence, at + apart, at + RIVAL_REACH + 1));
  });
  const least = Math.min(CLEAR_LEAD, quantile(leads, NAMED_SHARE));
  return beats.flatMap((at, k) => {
    if (!(leads[k] < least)) return [];
    const errors = clamp(SLIGHT_ERRORS * Math.exp(-leads[k] / CLEAR_LEAD), SLIGHT_ERRORS, 0.5);
    return [atBeat(at, leads[k] < -CLEAR_LEAD ? 'stronger peak nearby' : 'faint beat', errors)];
  });
}

/** The beats beside a spike or a burst. Each channel counts by how well it shows the fetus. */
function beatsInBursts(
  { plain, length }: NoiseModel,
  shapes: readonly Float64Array[],
  beats: readonly number[],
): Trouble[] {
  const power = new Float64Array(length);
  plain.forEach((channel, c) => addPowerBeside(power, channel, shapes[c], beats));
  const smooth = movingMean(power, REACH >> 1);
  const peaks = beats.map((at) => highest(smooth, at - RIVAL_REACH, at + RIVAL_REACH + 1));
  const least = Math.max(BURST_POWER * median(peaks), quantile(peaks, 1 - NAMED_SHARE));
  return beats.filter((_, k) => peaks[k] > least).map((at) => atBeat(at, 'noise'));
}

/** Adds the power of what a channel holds beside the beats, weighted by their energy. */
function addPowerBeside(
  power: Float64Array,
  channel: Float64Array,
  shape: Float64Array,
  beats: readonly number[],
): void {
  const rest = channel.slice();
  for (const at of beats) for (let k = 0; k < shape.length; k++) rest[at - REACH + k] -= shape[k];
  const weight = dot(shape, shape);
  for (let i = 0; i < rest.length; i++) power[i] += weight * rest[i] * rest[i];
}

/** The beats that one steady channel shows at full size, and another hardly at all. */
function disputedBeats({ plain }: NoiseModel, shapes: readonly Float64Array[], beats: readonly number[]): Trouble[] {
  const steady = plain
    .map((channel, c) => {
      const energy = dot(shapes[c], shapes[c]);
      return beats.map((at) => dot(shapes[c], channel.subarray(at - REACH, at + REACH + 1)) / energy);
    })
    .filter((sizes) => 1.4826 * median(sizes.map((size) => Math.abs(size - 1))) < STEADY_SPREAD);
  return beats
    .filter((_, k) => steady.some((sizes) => sizes[k] > 0.7) && steady.some((sizes) => sizes[k] < 0.2))
    .map((at) => atBeat(at, 'channels disagree', 0));
}
