import type { Heart } from '../beats/beats.ts';
import type { Random } from '../signal/random.ts';
import { add, normalVector, randomDirection, rotate, scale, type Vector } from './vector.ts';

/** A Gaussian pulse of the heart's dipole. A beat is a sum of them. */
export interface Wave {
  readonly part: 'p' | 'qrs' | 't';
  /** From the R peak, at the heart's resting rate. */
  readonly centreS: number;
  /** The Gaussian's deviation. */
  readonly widthS: number;
  readonly moment: Vector;
  /** From the heart's centre. Waves arise in different places, so a real heart spans more than three dimensions. */
  readonly offset: Vector;
}

/** Typical timing; wave heights as a share of R; how far the S wave strays from R's axis; the heart's size. */
const PROPORTIONS = {
  maternal: {
    rWidthS: 0.0095,
    prS: 0.15,
    pWidthS: 0.021,
    p: 0.09,
    s: 0.45,
    loop: 0.5,
    rtS: 0.24,
    tWidthS: 0.045,
    t: 0.2,
    radius: 0.12,
  },
  fetal: {
    rWidthS: 0.0058,
    prS: 0.095,
    pWidthS: 0.011,
    p: 0.06,
    s: 0.5,
    loop: 0.2,
    rtS: 0.17,
    tWidthS: 0.028,
    t: 0.07,
    radius: 0.03,
  },
};

/** One subject's beat. A fetus may lie any way round; the mother's axis points down and to her left. */
export function drawBeatShape(heart: Heart, random: Random, ventricular = false): Wave[] {
  const typical = PROPORTIONS[heart];
  const vary = (value: number, ratio: number): number => value * random.logUniform(1 / ratio, ratio);
  const turn =
    heart === 'fetal' || ventricular
      ? scale(randomDirection(random), random.uniform(0.8, Math.PI))
      : add([0, 0, -0.7], normalVector(random, 0.45));
  const wave = (part: Wave['part'], centreS: number, widthS: number, height: number, direction: Vector): Wave => ({
    part,
    centreS,
    widthS,
    moment: rotate(scale(direction, height), turn),
    offset: normalVector(random, typical.radius),
  });
  const near = (direction: Vector, deviation: number): Vector => add(direction, normalVector(random, deviation));

  const rWidthS = vary(typical.rWidthS, 1.25) * (ventricular ? 1.9 : 1);
  const qrs = [
    wave('qrs', -vary(1.9, 1.2) * rWidthS, vary(0.85, 1.2) * rWidthS, vary(0.25, 1.7), near([-0.5, 0.4, 0.7], 0.35)),
    wave('qrs', 0, rWidthS, 1, [1, 0, 0]),
    wave(
      'qrs',
      vary(1.9, 1.2) * rWidthS,
      vary(0.95, 1.2) * rWidthS,
      vary(typical.s, 1.6),
      near([-0.8, 0.1, -0.6], typical.loop),
    ),
    // Notches and slurs, without which the spectrum would end far lower than a real beat's.
    ...[0.55, 0.35, 0.25].map((width) =>
      wave('qrs', random.normal(0, rWidthS), width * rWidthS, vary(0.25 * width ** 2, 2), randomDirection(random)),
    ),
  ];

  // A broad early pulse and a narrow late one make the T wave rise more slowly than it falls.
  const [rtS, tWidthS] = [vary(typical.rtS, 1.1), vary(typical.tWidthS, 1.2)];
  const tHeight = vary(typical.t, 1.7) * (ventricular ? -1.8 : 1);
  const tAxis = near([0.9, 0, 0.2], 0.35);
  const t = [
    wave('t', rtS - 0.8 * tWidthS, 1.2 * tWidthS, 0.45 * tHeight, near(tAxis, 0.15)),
    wave('t', rtS, 0.7 * tWidthS, 0.7 * tHeight, tAxis),
  ];
  if (ventricular) return [...qrs, ...t];

  const [prS, pWidthS, pHeight] = [vary(typical.prS, 1.15), vary(typical.pWidthS, 1.2), vary(typical.p, 1.5)];
  const p = [-1, 1].map((side) =>
    wave('p', 0.6 * side * pWidthS - prS, 0.8 * pWidthS, 0.65 * pHeight, near([0.9, -0.2, -0.3 * side], 0.25)),
  );
  return [...p, ...qrs, ...t];
}
