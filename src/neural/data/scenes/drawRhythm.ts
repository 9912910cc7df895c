import type { Random } from '../../../core/signal/random.ts';
import { drift } from '../../../core/simulation/drift.ts';

const SLOWEST_BPM = 55;
/** Beats begin this long before the scene and end this long after it, so that their waves reach into it. */
const OVERHANG_S = 0.5;

/** The beats of a fetus: mostly a normal rhythm, at times a slow, a fast or a falling one, or one with ectopic beats. */
export function drawRhythm(random: Random, seconds: number): number[] {
  const baselineBpm = random.uniform() < 0.85 ? random.uniform(112, 172) : random.logUniform(60, 250);
  const variability = random.logUniform(0.005, 0.05);
  const swing = random.uniform() < 0.12 ? random.uniform(0.05, 0.2) : 0;
  const ectopicChance = random.uniform() < 0.15 ? random.logUniform(0.02, 0.2) : 0;
  const [slow, middle, fast] = [drift(random, 12), drift(random, 5), drift(random, 1.2)];
  const beatsS: number[] = [];
  for (let timeS = -OVERHANG_S - random.uniform(0, 60 / baselineBpm); timeS < seconds + OVERHANG_S;) {
    const bpm = baselineBpm * Math.exp(swing * slow(timeS) + variability * (middle(timeS) + 0.4 * fast(timeS)));
    const intervalS = (60 / Math.max(SLOWEST_BPM, bpm)) * random.normal(1, 0.2 * variability);
    beatsS.push(timeS);
    if (random.uniform() < ectopicChance && bpm < 180) {
      const earlyS = timeS + intervalS * random.uniform(0.6, 0.78);
      // An early atrial beat that is not conducted leaves only a pause.
      if (random.uniform() < 0.8) beatsS.push(earlyS);
      timeS = random.uniform() < 0.5 ? timeS + 2 * intervalS : earlyS + 1.08 * intervalS;
    } else timeS += intervalS;
  }
  return beatsS;
}
