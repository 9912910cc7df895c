import type { Random } from '../../../core/signal/random.ts';
import { median } from '../../../core/signal/statistics.ts';
import { drift } from '../../../core/simulation/drift.ts';
import { addBeat, type BeatShape, peakToPeak, SHAPE_LENGTH } from '../beatShape.ts';
import { SCENE_RATE } from '../material.ts';
import { drawRhythm } from './drawRhythm.ts';
import { movedLeads } from './leads.ts';

/** The QRS, peak to peak, over the noise's level on the channel where that is most. Set A spans about 4 to 40. */
const CLARITY = { least: 4.5, most: 40 };
const TURNING_SHARE = 0.15;

export interface BorrowedFetus {
  readonly fetal: Float64Array[];
  /** Also those just outside the scene. */
  readonly beatsS: readonly number[];
  /** The beats' width, as a multiple of the donor's. */
  readonly width: number;
}

/** A donor's average beat, seen by other leads, at a rhythm and a size of its own. `levels` are the channels' noise. */
export function borrowedFetus(
  donor: readonly BeatShape[],
  levels: readonly number[],
  length: number,
  random: Random,
): BorrowedFetus {
  const shapes = seenBy(donor, movedLeads(random, donor.length, levels.length));
  const turned = seenBy(donor, movedLeads(random, donor.length, levels.length));
  // A nearly flat channel must not set the size for all.
  const floor = 0.6 * median(levels) + 1e-12;
  const clearest = Math.max(...shapes.map((shape, c) => peakToPeak(shape) / Math.max(floor, levels[c])), 1e-12);
  const size = random.logUniform(CLARITY.least, CLARITY.most) / clearest;

  const beatsS = drawRhythm(random, length / SCENE_RATE);
  const usualS = (beatsS[beatsS.length - 1] - beatsS[0]) / (beatsS.length - 1);
  const width = random.logUniform(0.8, 1.2) * (usualS / 0.43) ** 0.15;
  const [strength, position] = [drift(random, random.logUniform(0.8, 4)), drift(random, random.logUniform(2, 10))];
  const [swell, sway] = [random.uniform(0.02, 0.15), random.uniform() < TURNING_SHARE ? 0.5 : 0.08];
  const fetal = levels.map(() => new Float64Array(length));
  const beat = new Float32Array(SHAPE_LENGTH);
  for (const timeS of beatsS) {
    const gain = size * Math.exp(swell * strength(timeS) + random.normal(0, 0.03));
    const angle = sway * position(timeS);
    for (let c = 0; c < fetal.length; c++) {
      addBeat(fetal[c], turn(beat, shapes[c], turned[c], angle), timeS * SCENE_RATE, gain, width);
    }
  }
  return { fetal, beatsS, width };
}

function turn(beat: BeatShape, rest: BeatShape, away: BeatShape, angle: number): BeatShape {
  const stays = Math.cos(angle);
  const turns = Math.sin(angle);
  for (let i = 0; i < beat.length; i++) beat[i] = stays * rest[i] + turns * away[i];
  return beat;
}

function seenBy(shapes: readonly BeatShape[], leads: readonly Float64Array[]): BeatShape[] {
  return leads.map((weights) => {
    const seen = new Float32Array(SHAPE_LENGTH);
    shapes.forEach((shape, c) => {
      for (let i = 0; i < SHAPE_LENGTH; i++) seen[i] += weights[c] * shape[i];
    });
    return seen;
  });
}
