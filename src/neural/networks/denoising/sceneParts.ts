import { bandFilter, butterworth } from '../../../core/signal/biquad.ts';
import type { Random } from '../../../core/signal/random.ts';
import { addScaled, decimate } from '../../../core/signal/vectors.ts';
import { zeroPhase } from '../../../core/signal/zeroPhase.ts';
import { type Material, SCENE_RATE } from '../../data/material.ts';
import { anyColour, type ColourKind, inBursts, muscleModel, noiseOfColour, white } from './noises.ts';
import { baselineFilter, humFilter } from './framing.ts';

/** What noisy and clean windows are mixed from. All have one rate and length, and have passed the same filters. */
export interface SceneParts {
  readonly maternal: readonly Float64Array[];
  readonly fetal: readonly Float64Array[];
  readonly scalp: Float64Array;
  /** The rest of each channel, at its true size: noise, and in a real recording what a canceller leaves of the mother. */
  readonly ownNoise: readonly Float64Array[];
  readonly paperNoise: readonly Float64Array[];
  readonly otherNoise: readonly Float64Array[];
  /** How much each sample counts in the loss. */
  readonly weight: Float64Array;
}

const SCENE_S = 10;
const CHANNELS = 3;
/** The filters have not settled this near to a scene's ends. */
const MARGIN_S = 1;
const QRS_REACH_S = 0.025;
/** A fetal QRS holds so little of an abdominal channel's power that an even loss would smooth it away. */
const QRS_WEIGHT = 2;

export function drawSceneParts(material: Material, random: Random, rate: number, paperColour: ColourKind): SceneParts {
  const scene = material.scene(random, { seconds: SCENE_S, channels: CHANNELS });
  const { length } = scene.scalp;
  const step = SCENE_RATE / rate;
  const kept = (samples: Float64Array): Float64Array =>
    decimate(samples.subarray(MARGIN_S * SCENE_RATE, length - MARGIN_S * SCENE_RATE), step);

  // Recorders and extractors have often narrowed the band already.
  const lowHz = random.uniform() < 0.3 ? random.logUniform(1, 6) : 0;
  const highHz = random.uniform() < 0.25 ? random.logUniform(45, 150) : Infinity;
  const filter = [
    ...baselineFilter(SCENE_RATE),
    ...bandFilter([lowHz, highHz], SCENE_RATE),
    ...(step > 1 ? butterworth('low', 0.48 * rate, SCENE_RATE, 4) : []),
    ...humFilter(scene.abdominal[0], SCENE_RATE),
  ];
  const filtered = (samples: Float64Array): Float64Array => kept(zeroPhase(samples, filter));
  const coloured = (kind: ColourKind): Float64Array => noiseOfColour(kind(random), length, SCENE_RATE, random);
  const recorded = (): Float64Array =>
    material.noise(random, length) ?? inBursts(coloured(anyColour), SCENE_RATE, random);

  const emphasis = new Float64Array(length).fill(1);
  for (const beatS of scene.fetalS) {
    const [from, to] = [beatS - QRS_REACH_S, beatS + QRS_REACH_S].map((s) => Math.max(0, Math.round(s * SCENE_RATE)));
    emphasis.fill(QRS_WEIGHT, from, to);
  }
  return {
    maternal: scene.maternal.map(filtered),
    fetal: scene.fetal.map(filtered),
    scalp: filtered(scene.scalp),
    ownNoise: scene.abdominal.map((channel, c) =>
      filtered(addScaled(addScaled(channel.slice(), scene.maternal[c], -1), scene.fetal[c], -1)),
    ),
    paperNoise: [coloured(paperColour), coloured(paperColour)].map(filtered),
    otherNoise: [
      coloured(white),
      coloured(anyColour),
      inBursts(coloured(muscleModel), SCENE_RATE, random),
      recorded(),
      recorded(),
      recorded(),
    ].map(filtered),
    weight: kept(emphasis).map((value, i) => value * scene.taught[MARGIN_S * SCENE_RATE + i * step]),
  };
}
