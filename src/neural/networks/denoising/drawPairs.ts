import type { Random } from '../../../core/signal/random.ts';
import { addScaled, dot, scaled } from '../../../core/signal/vectors.ts';
import type { Material } from '../../data/material.ts';
import type { Example } from '../../recipe.ts';
import type { Framing } from './framing.ts';
import type { ColourKind } from './noises.ts';
import { drawSceneParts, type SceneParts } from './sceneParts.ts';

/** What a denoiser's paper asks of it, which gets the largest share of its examples. */
export interface Speciality {
  readonly colour: ColourKind;
  /** The share of examples with both hearts. Most others have the fetus alone. */
  readonly abdominalShare: number;
  /** The range of the clean window's power over the paper's noise. */
  readonly snrDb: readonly [number, number];
  /** The shares of the examples that are of other kinds. */
  readonly shares: Shares;
}

type Shares = Readonly<Record<'noiseAlone' | 'clean' | 'ownNoise' | 'otherNoise', number>>;

/** A scene costs far more than a window, so each is mixed in many ways. */
const PAIRS_A_SCENE = 64;
const OTHER_SNR_DB = [-6, 26] as const;

/** Noisy windows as `input` and their clean `target`, both over the input's RMS, with each sample's `weight`. */
export function drawPairs(material: Material, random: Random, framing: Framing, speciality: Speciality): Example[] {
  const parts = drawSceneParts(material, random, framing.rate, speciality.colour);
  return Array.from({ length: PAIRS_A_SCENE }, () => drawPair(parts, random, framing.length, speciality));
}

function drawPair(parts: SceneParts, random: Random, length: number, speciality: Speciality): Example {
  const drawStart = (): number => random.index(parts.scalp.length - length + 1);
  const cut = (samples: Float64Array, start = drawStart()): Float64Array => samples.subarray(start, start + length);
  const anyOf = (signals: readonly Float64Array[]): Float64Array => cut(signals[random.index(signals.length)]);
  const [start, channel] = [drawStart(), random.index(parts.fetal.length)];

  const [fetal, maternal] = [cut(parts.fetal[channel], start), cut(parts.maternal[channel], start)];
  let clean = fetal;
  if (random.uniform() < speciality.abdominalShare) clean = mixHearts(maternal, fetal, random);
  else if (random.uniform() < 0.35) clean = cut(parts.scalp, start);

  const below = (noise: Float64Array, [low, high]: readonly [number, number]): Float64Array =>
    scaled(noise, signOf(random) * gainFor(noise, clean, -random.uniform(low, high)));
  const kind = drawKind(speciality.shares, random);
  let noise: Float64Array = new Float64Array(length);
  if (kind === 'noiseAlone') {
    [clean, noise] = [noise, anyOf([...parts.paperNoise, ...parts.otherNoise])];
  } else if (kind === 'ownNoise') {
    const own = cut(parts.ownNoise[channel], start);
    noise = random.uniform() < 0.5 ? scaled(own, random.logUniform(0.3, 1.5)) : below(own, OTHER_SNR_DB);
  } else if (kind === 'otherNoise') {
    noise = below(anyOf(parts.otherNoise), OTHER_SNR_DB);
    if (random.uniform() < 0.4) addScaled(noise, below(anyOf(parts.paperNoise), [5, 35]), 1);
  } else if (kind === 'paperNoise') {
    noise = below(anyOf(parts.paperNoise), speciality.snrDb);
  }

  const noisy = addScaled(noise.slice(), clean, 1);
  const gain = signOf(random) / (Math.sqrt(dot(noisy, noisy) / length) || 1);
  return {
    input: new Float32Array(scaled(noisy, gain)),
    target: new Float32Array(scaled(clean, gain)),
    weight: new Float32Array(cut(parts.weight, start)),
  };
}

/** As recorded, or with the fetus anywhere from a trace to the mother's equal, or without one. */
function mixHearts(maternal: Float64Array, fetal: Float64Array, random: Random): Float64Array {
  const choice = random.uniform();
  const gain = choice < 0.06 ? 0 : choice < 0.4 ? 1 : gainFor(fetal, maternal, random.uniform(-20, 0));
  return addScaled(maternal.slice(), fetal, gain);
}

/** The gain that puts a signal's power so many decibels above another's. A silent one stays as it is. */
function gainFor(signal: Float64Array, other: Float64Array, decibels: number): number {
  const gain = Math.sqrt(dot(other, other) / dot(signal, signal)) * 10 ** (decibels / 20);
  return gain > 0 && Number.isFinite(gain) ? gain : 1;
}

function drawKind(shares: Shares, random: Random): keyof Shares | 'paperNoise' {
  let left = random.uniform();
  const kinds = Object.keys(shares) as (keyof Shares)[];
  return kinds.find((kind) => (left -= shares[kind]) < 0) ?? 'paperNoise';
}

function signOf(random: Random): number {
  return random.uniform() < 0.5 ? -1 : 1;
}
