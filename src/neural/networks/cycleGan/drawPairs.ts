import type { Random } from '../../../core/signal/random.ts';
import { clamp, median, sum } from '../../../core/signal/statistics.ts';
import { indexOfMax, mix } from '../../../core/signal/vectors.ts';
import { type Material, type Scene, SCENE_RATE } from '../../data/material.ts';
import { interleave } from '../../inference/interleave.ts';
import type { Example } from '../../recipe.ts';
import { asInput, viewsOf } from './views.ts';
import { CHANNELS, type Filters, R_PEAK, WINDOW } from './window.ts';

const SCENE_S = 10;
/** They overlap, since a scene costs more to make than a window does to learn from. */
const WINDOWS_A_VIEW = 4;
const FEWER_CHANNELS_SHARE = 0.12;
const LEAST_TAUGHT_SHARE = 0.25;
const PEAK_REACH = Math.round(0.02 * SCENE_RATE);
/** What stands higher than this in a scalp channel is an artefact. */
const TARGET_LIMIT = 1.5 * R_PEAK;

/** Windows of one scene's abdominal channels, each with the scalp ECG of the same moments. */
export function drawPairs(material: Material, filters: Filters, random: Random): Example[] {
  const channels = random.uniform() < FEWER_CHANNELS_SHARE ? 1 + random.index(CHANNELS - 1) : CHANNELS;
  const scene = material.scene(random.fork('scene'), { seconds: SCENE_S, channels });
  const scalp = targetOf(scene, filters);
  const spacing = (scalp.length - WINDOW) / WINDOWS_A_VIEW;
  const filtered = scene.abdominal.map((channel) => filters.abdominal(channel));
  const views = viewsOf(filtered);
  if (channels > 2) views.push(asInput(betweenNeighbours(filtered)));
  return views.flatMap((view) => {
    const frames = interleave(view);
    return Array.from({ length: WINDOWS_A_VIEW }, (_, w) => Math.floor((w + random.uniform()) * spacing))
      .filter((start) => sum(scene.taught.subarray(start, start + WINDOW)) >= LEAST_TAUGHT_SHARE * WINDOW)
      .map((start) => ({
        input: frames.subarray(start * CHANNELS, (start + WINDOW) * CHANNELS),
        target: scalp.subarray(start, start + WINDOW),
        taught: new Float32Array(scene.taught.subarray(start, start + WINDOW)),
      }));
  });
}

/** The leads that the same electrodes give against each other: new examples for next to no work. */
function betweenNeighbours(channels: readonly Float64Array[]): Float64Array[] {
  return channels.map((channel, c) => mix([channel, channels[(c + 1) % channels.length]], [1, -1]));
}

/** The filtered scalp ECG with its usual R peak at `R_PEAK`. It is flat where nothing is taught, and without a fetus. */
function targetOf({ scalp, fetalS, taught }: Scene, filters: Filters): Float32Array {
  const filtered = filters.scalp(scalp);
  const beats = fetalS.map((timeS) => Math.round(timeS * SCENE_RATE)).filter((beat) => taught[beat]);
  const height = median(beats.map((beat) => filtered[indexOfMax(filtered, beat - PEAK_REACH, beat + PEAK_REACH)]));
  const scale = height > 0 ? R_PEAK / height : 0;
  const target = new Float32Array(filtered.length);
  for (let i = 0; i < target.length; i++) {
    target[i] = taught[i] * clamp(scale * filtered[i], -TARGET_LIMIT, TARGET_LIMIT);
  }
  return target;
}
