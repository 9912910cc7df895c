import { firstAtOrAfter } from '../beats/beats.ts';
import type { Random } from '../signal/random.ts';
import { eventCount } from './episodes.ts';
import type { SimulationSettings } from './simulationSettings.ts';
import type { Source } from './source.ts';

/** The slowest pop has fallen below 1/10,000 of its height by now. */
const POP_LENGTH_S = 2;

/** Steps in an electrode's potential that die away. The briefest look much like a fetal QRS. */
export function electrodePops({ popsPerMin, popUv, seconds, rate }: SimulationSettings, random: Random): Source {
  const startsS = Float64Array.from({ length: eventCount(popsPerMin, seconds) }, () =>
    random.uniform(0, seconds),
  ).sort();
  const pops = Array.from(startsS, () => ({
    heightUv: random.normal(0, popUv),
    riseS: random.logUniform(0.003, 0.012),
    decayS: random.logUniform(0.01, 0.2),
  }));
  return (start, end) => {
    const samples = new Float64Array(end - start);
    for (let pop = firstAtOrAfter(startsS, start / rate - POP_LENGTH_S); startsS[pop] < end / rate; pop++) {
      const { heightUv, riseS, decayS } = pops[pop];
      const last = Math.min(end, (startsS[pop] + POP_LENGTH_S) * rate);
      for (let i = Math.max(start, Math.ceil(startsS[pop] * rate)); i < last; i++) {
        const ageS = i / rate - startsS[pop];
        samples[i - start] += heightUv * (1 - Math.exp(-((ageS / riseS) ** 2))) * Math.exp(-ageS / decayS);
      }
    }
    return samples;
  };
}
