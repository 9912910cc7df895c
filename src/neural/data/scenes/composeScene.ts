import type { Random } from '../../../core/signal/random.ts';
import { addScaled } from '../../../core/signal/vectors.ts';
import { addBeat, asScalpShape, type BeatShape, peakToPeak, SHAPE_LENGTH } from '../beatShape.ts';
import type { Excerpt } from '../excerpts/excerpt.ts';
import { type Scene, SCENE_RATE, type SceneRequest } from '../material.ts';
import type { NoiseBank } from '../NoiseBank.ts';
import { addHiss, addHum, addRecordedNoise, noiseLevel } from './addNoise.ts';
import { borrowedFetus } from './borrowedFetus.ts';
import { type Leads, movedLeads, shuffledLeads, withGains } from './leads.ts';
import { Playback } from './Playback.ts';

/** A scene is played up to this many times faster or slower than it was recorded. */
export const MOST_SPEED = 1.18;
const HISS_CHANCE = 0.25;

export interface SceneParts {
  /** Gives the mother and the noise. */
  readonly host: Excerpt;
  /** The host's own fetus, that of another excerpt, or none. */
  readonly fetus: 'own' | 'none' | Excerpt;
  readonly bank?: NoiseBank;
  /** The stand-in's beat, for subjects without a scalp channel. */
  readonly scalpShape?: BeatShape;
}

type Fetus = Pick<Scene, 'fetal' | 'scalp' | 'fetalS'>;

export function composeScene(parts: SceneParts, request: SceneRequest, random: Random): Scene {
  const { host, fetus, bank } = parts;
  const length = Math.round(request.seconds * SCENE_RATE);
  const sources = host.noise.length;
  const isPreset = request.preset !== undefined;
  const isAsMeasured = isPreset || (fetus === 'own' && !host.isSimulated);
  const speed = isPreset ? 1 : random.logUniform(1 / MOST_SPEED, MOST_SPEED);
  const playback = new Playback(host.taught, length, speed, random);
  const chosen = (fetus === 'own' ? shuffledLeads : movedLeads)(random, sources, request.channels);
  const leads = isPreset ? chosen : withGains(random, chosen);

  const maternal = playback.leads(host.maternal, leads);
  const abdominal = playback.leads(fetus === 'own' ? host.noise : host.bareNoise, leads, true);
  const levels = abdominal.map(noiseLevel);
  const hisses = !isAsMeasured && random.uniform() < HISS_CHANCE;
  abdominal.forEach((channel, c) => {
    // A channel beyond the source's own would else be an exact mix of the others.
    if (hisses || c >= sources) addHiss(channel, levels[c] * random.uniform(0.2, 0.8), random);
  });
  if (bank && !isAsMeasured) addRecordedNoise(abdominal, levels, bank, random);
  if (!isPreset) addHum(abdominal, levels, random);

  const found = fetus === 'own' ? ownFetus(parts, playback, leads) : otherFetus(parts, levels, length, random);
  abdominal.forEach((channel, c) => addScaled(addScaled(channel, maternal[c], 1), found.fetal[c], 1));
  const maternalS = playback.times(host.maternalS);
  return { kind: kindOf(parts), abdominal, maternal, ...found, maternalS, taught: playback.taught() };
}

function kindOf({ host, fetus }: SceneParts): Scene['kind'] {
  if (host.isSimulated && (typeof fetus === 'string' || fetus.isSimulated)) return 'simulated';
  return fetus === 'own' ? 'recorded' : 'remixed';
}

function ownFetus(parts: SceneParts, playback: Playback, leads: Leads): Fetus {
  const { host } = parts;
  const [fetal, fetalS] = [playback.leads(host.fetal, leads), playback.times(host.fetalS)];
  if (host.scalp) return { fetal, fetalS, scalp: playback.track(host.scalp) };
  const { length } = fetal[0];
  if (host.shapes.length === 0) return { fetal, fetalS, scalp: new Float64Array(length) };
  const beatsS = playback.times(host.fetalS, SHAPE_LENGTH);
  return { fetal, fetalS, scalp: standIn(scalpShapeOf(host, parts), beatsS, length, 1 / playback.speed) };
}

function otherFetus(parts: SceneParts, levels: readonly number[], length: number, random: Random): Fetus {
  const { fetus: donor } = parts;
  if (typeof donor === 'string' || donor.shapes.length === 0) {
    return { fetal: levels.map(() => new Float64Array(length)), scalp: new Float64Array(length), fetalS: [] };
  }
  const { fetal, beatsS, width } = borrowedFetus(donor.shapes, levels, length, random);
  const fetalS = beatsS.filter((timeS) => timeS >= 0 && timeS * SCENE_RATE <= length - 1);
  return { fetal, scalp: standIn(scalpShapeOf(donor, parts), beatsS, length, width), fetalS };
}

function scalpShapeOf({ scalpShape, shapes }: Excerpt, parts: SceneParts): BeatShape {
  return (
    scalpShape ??
    parts.scalpShape ??
    asScalpShape(shapes.reduce((best, shape) => (peakToPeak(shape) > peakToPeak(best) ? shape : best)))
  );
}

function standIn(shape: BeatShape, beatsS: readonly number[], length: number, width: number): Float64Array {
  const scalp = new Float64Array(length);
  for (const timeS of beatsS) addBeat(scalp, shape, timeS * SCENE_RATE, 1, width);
  return scalp;
}
