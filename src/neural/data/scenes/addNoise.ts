import { drawKey, type Random, uniformAt } from '../../../core/signal/random.ts';
import { magnitudeQuantile } from '../../../core/signal/statistics.ts';
import { addScaled } from '../../../core/signal/vectors.ts';
import { bandPass } from '../../../core/signal/zeroPhase.ts';
import { NOISE_KINDS, type NoiseKind, SCENE_RATE } from '../material.ts';
import type { NoiseBank } from '../NoiseBank.ts';

/** A channel's noise is measured over this many samples. */
const LEVEL_SAMPLES = 2 * SCENE_RATE;
/** How often each kind is added, and its deviation as a multiple of the channel's level. Most of each is slow. */
const RECORDED: Record<NoiseKind, { chance: number; least: number; most: number }> = {
  wander: { chance: 0.3, least: 3, most: 50 },
  motion: { chance: 0.2, least: 1, most: 15 },
  muscle: { chance: 0.25, least: 0.7, most: 5 },
};
const HUM_CHANCE = 0.5;

/** The deviation of the steady noise in the band of a fetal QRS. All that is added is sized by it, so units don't matter. */
export function noiseLevel(noise: Float64Array): number {
  const middle = Math.max(0, (noise.length - LEVEL_SAMPLES) >> 1);
  // A normal distribution lies within one deviation for this share of the time.
  return magnitudeQuantile(bandPass(noise.subarray(middle, middle + LEVEL_SAMPLES), [10, 70], SCENE_RATE), 0.68);
}

/** Each electrode has noise of its own, and at times the reference electrode brings the same to all. */
export function addRecordedNoise(
  channels: readonly Float64Array[],
  levels: readonly number[],
  bank: NoiseBank,
  random: Random,
): void {
  const { length } = channels[0];
  for (const kind of NOISE_KINDS) {
    const { chance, least, most } = RECORDED[kind];
    if (random.uniform() >= chance) continue;
    const size = random.logUniform(least, most);
    const common = random.uniform() < 0.35 ? bank.draw(random, length, kind) : undefined;
    channels.forEach((channel, c) => {
      if (!common && channels.length > 1 && random.uniform() < 0.3) return;
      addScaled(channel, common ?? bank.draw(random, length, kind), size * levels[c] * random.logUniform(0.5, 1.5));
    });
  }
}

/** An amplifier's own noise, with a deviation of about `level`. */
export function addHiss(channel: Float64Array, level: number, random: Random): void {
  const [key, memory] = [drawKey(random), random.uniform(0, 0.8)];
  const gain = level * Math.sqrt(12 * (1 - memory ** 2));
  for (let i = 0, hiss = 0; i < channel.length; i++) {
    hiss = memory * hiss + uniformAt(key, i) - 0.5;
    channel[i] += gain * hiss;
  }
}

export function addHum(channels: readonly Float64Array[], levels: readonly number[], random: Random): void {
  if (random.uniform() >= HUM_CHANCE) return;
  const turn = (2 * Math.PI * ((random.uniform() < 0.5 ? 50 : 60) + random.normal(0, 0.03))) / SCENE_RATE;
  const size = random.logUniform(0.1, 5);
  channels.forEach((channel, c) => {
    const [height, second] = [size * levels[c] * random.logUniform(0.4, 2), random.uniform(0, 0.15)];
    const [phase, factor] = [random.uniform(0, 2 * Math.PI), 2 * Math.cos(turn)];
    let earlier = Math.cos(phase - turn);
    let now = Math.cos(phase);
    for (let i = 0; i < channel.length; i++) {
      channel[i] += height * (now + second * (2 * now * now - 1));
      const next = factor * now - earlier;
      earlier = now;
      now = next;
    }
  });
}
