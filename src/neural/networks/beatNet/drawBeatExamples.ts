import { cleanChannels } from '../../../core/extraction/cleanChannels.ts';
import { NEAR } from '../../../core/extraction/tracker/beatVotes.ts';
import { TRACK_RATE } from '../../../core/extraction/tracker/noiseModel.ts';
import { withoutMother } from '../../../core/extraction/tracker/separateHearts.ts';
import type { Random } from '../../../core/signal/random.ts';
import { clamp, magnitudeQuantile } from '../../../core/signal/statistics.ts';
import { bandPass } from '../../../core/signal/zeroPhase.ts';
import { addScaled } from '../../../core/signal/vectors.ts';
import { type Material, type Scene, SCENE_RATE } from '../../data/material.ts';
import type { Example } from '../../recipe.ts';
import { beatFeatures, FEATURES } from './beatFeatures.ts';
import { cutWindows, HOP, MARGIN } from './beatWindows.ts';

/** Three windows: enough of the mother's beats for her to be cancelled as she is in use. */
const SCENE = { seconds: (3 * HOP) / TRACK_RATE, channels: 4 };
/** Ventricular beats have a shape of their own, which only the simulator can show. */
const ECTOPIC_SHARE = 0.08;
const FADED_SHARE = 0.25;
const CLIPPED_SHARE = 0.1;
const UNCANCELLED_SHARE = 0.02;
const MISTRACKED_SHARE = 0.15;
/** A window with less than this share to learn from is not worth its step. */
const LEAST_TAUGHT_SHARE = 0.1;

export function drawBeatExamples(material: Material, random: Random): Example[] {
  const isEctopic = material.simulates && random.uniform() < ECTOPIC_SHARE;
  const scene = material.scene(random, isEctopic ? { ...SCENE, preset: 'ectopic' } : SCENE);
  const channels = cleanChannels(harder(scene, random), SCENE_RATE);
  const residuals = withoutMother(channels, trackedMother(scene.maternalS, random));
  const length = Math.ceil(scene.taught.length / 2);
  const targets = cutWindows(beatTarget(scene.fetalS, length), 1);
  const taught = cutWindows(
    new Float32Array(length).map((_, i) => scene.taught[2 * i]),
    1,
  ).map((window) => window.fill(0, 0, MARGIN).fill(0, -MARGIN));
  const teaches = taught.map((window) => window.reduce((total, one) => total + one) > LEAST_TAUGHT_SHARE * HOP);
  return channels.flatMap((channel, c) =>
    cutWindows(beatFeatures(channel, residuals[c].samples), FEATURES)
      .map((input, w) => ({ input, target: targets[w], taught: taught[w] }))
      .filter((_, w) => teaches[w]),
  );
}

/** At times the fetus is made fainter, and at times the mother's peaks are lost. */
function harder({ abdominal, fetal, maternal, kind }: Scene, random: Random): Float64Array[] {
  const fade = kind !== 'remixed' && random.uniform() < FADED_SHARE ? random.uniform(0.2, 0.6) : 0;
  const clips = random.uniform() < CLIPPED_SHARE;
  return abdominal.map((channel, c) => {
    const samples = addScaled(channel.slice(), fetal[c], -fade);
    if (!clips || random.uniform() < 0.3) return samples;
    const swings = bandPass(maternal[c], [3, Infinity], SCENE_RATE);
    const rail = random.uniform(0.4, 0.95) * magnitudeQuantile(swings, 0.995);
    return samples.map((value, i) => (Math.abs(swings[i]) > rail ? NaN : value));
  });
}

/** The mother's beats as a tracker might give them: on one channel, a few are missed or lie beside the peak. */
function trackedMother(maternalS: readonly number[], random: Random): readonly number[] {
  if (random.uniform() < UNCANCELLED_SHARE) return [];
  if (random.uniform() >= MISTRACKED_SHARE) return maternalS;
  const jitterS = random.uniform(0, 0.003);
  return maternalS.filter(() => random.uniform() > 0.04).map((timeS) => timeS + random.normal(0, jitterS));
}

/** 1 near each R peak, with edges two samples wide. */
function beatTarget(fetalS: readonly number[], length: number): Float32Array {
  const target = new Float32Array(length);
  for (const timeS of fetalS) {
    const peak = timeS * TRACK_RATE;
    for (let i = Math.max(0, Math.floor(peak) - NEAR - 2); i < Math.min(length, peak + NEAR + 2); i++) {
      target[i] = clamp((NEAR + 1.5 - Math.abs(i - peak)) / 2, 0, 1);
    }
  }
  return target;
}
