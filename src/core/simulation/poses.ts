import type { Random } from '../signal/random.ts';
import { type Curve, drift } from './drift.ts';
import { episodeClock, intensity, type Schedule } from './episodes.ts';
import type { SimulationSettings } from './simulationSettings.ts';
import { add, normalVector, ORIGIN, randomDirection, scale, type Vector } from './vector.ts';

/** How far a heart has turned and moved from its resting place, and its strength as a share of the resting one. */
export interface Pose {
  readonly turn: Vector;
  readonly shift: Vector;
  readonly gain: number;
}

export type PoseCurve = (timeS: number) => Pose;

/** The diaphragm turns the mother's heart by a few degrees, and pulls it down. */
export function maternalPose(settings: SimulationSettings, breath: Curve, random: Random): PoseCurve {
  const axis = scale(randomDirection(random), random.uniform(0.04, 0.1));
  const swell = random.uniform(-0.06, 0.06);
  const posture = driftingVector(random, 20, 0.02);
  return (timeS) => {
    const depth = settings.breathingDepth * breath(timeS);
    return { turn: add(posture(timeS), axis, depth), shift: [0, -0.025 * depth, 0], gain: 1 + swell * depth };
  };
}

/** A fetus sways with its mother's breath, and each movement leaves it in a new position. */
export function fetalPose(settings: SimulationSettings, schedule: Schedule, breath: Curve, random: Random): PoseCurve {
  const axis = scale(randomDirection(random), 0.04);
  const posture = driftingVector(random, 15, 0.04);
  const wriggle = driftingVector(random, 0.8, 0.15);
  const strength = drift(random, 2);
  const radians = (settings.movementDegrees * Math.PI) / 180;
  const rests = [
    { turn: ORIGIN, shift: ORIGIN },
    ...schedule.movement.map(() => ({
      turn: scale(randomDirection(random), radians * random.uniform(0.7, 1)),
      shift: normalVector(random, 0.04 * Math.min(1, radians)),
    })),
  ];
  const clock = episodeClock(schedule.movement);
  const moving = intensity(schedule.movement);
  return (timeS) => {
    const { index, share } = clock(timeS);
    const [from, to] = [rests[Math.max(0, index)], rests[index + 1]];
    const eased = share * share * (3 - 2 * share);
    const between = (a: Vector, b: Vector): Vector => add(scale(a, 1 - eased), b, eased);
    const sway = add(posture(timeS), axis, settings.breathingDepth * breath(timeS));
    return {
      turn: add(add(between(from.turn, to.turn), sway), wriggle(timeS), radians * moving(timeS)),
      shift: between(from.shift, to.shift),
      gain: 1 + 0.05 * strength(timeS),
    };
  };
}

function driftingVector(random: Random, stepS: number, deviation: number): (timeS: number) => Vector {
  const [x, y, z] = [drift(random, stepS), drift(random, stepS), drift(random, stepS)];
  return (timeS) => [deviation * x(timeS), deviation * y(timeS), deviation * z(timeS)];
}
