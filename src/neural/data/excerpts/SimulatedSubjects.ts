import type { Beats } from '../../../core/beats/beats.ts';
import type { Recording } from '../../../core/recording/recording.ts';
import { bridgeGaps } from '../../../core/signal/gaps.ts';
import { type Random, seededRandom } from '../../../core/signal/random.ts';
import { addScaled } from '../../../core/signal/vectors.ts';
import { simulate } from '../../../core/simulation/simulate.ts';
import { SIMULATION_SETTINGS } from '../../../core/simulation/simulationSettings.ts';
import { SCENE_RATE, type SceneRequest, type Side } from '../material.ts';
import { averageBeat } from './averageBeat.ts';
import type { Excerpt } from './excerpt.ts';

/** Each side has its own seeds, far from those that a person gives to `pinard simulate`. */
const SEEDS_A_SIDE = 1e9;
const FIRST_SEED: Record<Side, number> = { training: 1e9, validation: 2e9, test: 3e9 };

/** Simulating costs ten times what the rest of a scene does, so most scenes vary a subject that was kept. */
const KEPT = { subjects: 256, seconds: 16, channels: 4 };
/** For the few networks that need longer scenes. */
const KEPT_LONG_S = 30;
/** Bounds memory, at under 1 MB each, however many presets are asked for. */
const MOST_KEPT = 4 * KEPT.subjects;
const FRESH_SHARE = 0.06;
/** Episodes need this long to run at their natural pace. */
const SHORTEST_SIMULATION_S = 60;

/** Three in four are `varied`. */
const RARER_PRESETS = [
  ...['normal', 'noisy', 'movement', 'movement', 'weak-fetus', 'weak-fetus', 'dry-electrode', 'dry-electrode'],
  ...['ectopic', 'contractions', 'deceleration', 'heart-block', 'tachycardia', 'close-rates', 'clipping'],
];
const VARIED_SHARE = 0.75;

/** The seed of a side's subject with this number. */
export function simulatedSeed(side: Side, index: number): number {
  return FIRST_SEED[side] + index;
}

/** One side's simulated subjects. What is kept changes only the speed, never what is drawn. */
export class SimulatedSubjects {
  readonly #side: Side;
  readonly #kept = new Map<string, Excerpt>();

  constructor(side: Side) {
    this.#side = side;
  }

  /** A subject with at least the seconds that are asked for, and the channels as far as the simulator has them. */
  draw(random: Random, { seconds, channels, preset }: SceneRequest): Excerpt {
    if (random.uniform() < FRESH_SHARE || seconds > KEPT_LONG_S || channels > KEPT.channels) {
      const count = Math.min(SIMULATION_SETTINGS.channels.max, Math.max(KEPT.channels, channels));
      const seed = simulatedSeed(this.#side, random.index(SEEDS_A_SIDE));
      return simulatedExcerpt(seed, { seconds: Math.max(2, seconds), channels: count, preset });
    }
    return this.drawKept(random, preset, seconds > KEPT.seconds ? KEPT_LONG_S : KEPT.seconds);
  }

  drawKept(random: Random, preset?: string, seconds = KEPT.seconds): Excerpt {
    const index = random.index(KEPT.subjects);
    const key = `${preset} ${seconds} ${index}`;
    const excerpt =
      this.#kept.get(key) ?? simulatedExcerpt(simulatedSeed(this.#side, index), { ...KEPT, seconds, preset });
    if (this.#kept.size < MOST_KEPT) this.#kept.set(key, excerpt);
    return excerpt;
  }
}

/** A preset that is asked for by name keeps its hum, since its scenes are played at their own speed. */
function simulatedExcerpt(seed: number, { seconds, channels, preset }: SceneRequest): Excerpt {
  const random = seededRandom(seed).fork('excerpt');
  const drawn = random.uniform() < VARIED_SHARE ? 'varied' : RARER_PRESETS[random.index(RARER_PRESETS.length)];
  const wholeS = Math.max(SHORTEST_SIMULATION_S, Math.ceil(seconds));
  const mainsUv = preset === undefined ? 0 : undefined;
  const simulation = simulate({ seed, preset: preset ?? drawn, seconds: wholeS, rate: SCENE_RATE, channels, mainsUv });
  const length = Math.ceil(seconds * SCENE_RATE);
  const start = random.index(wholeS * SCENE_RATE - length + 1);
  const read = (part: Recording): Float64Array[] => part.channels.map((channel) => channel.read(start, start + length));
  const within = ({ samples }: Beats): number[] =>
    Array.from(samples, (sample) => sample - start).filter((at) => at >= 0 && at < length);

  const [maternal, fetal, measured] = [simulation.maternalEcg, simulation.fetalEcg, simulation.recording].map(read);
  const taught = new Uint8Array(length).fill(1);
  for (const samples of measured) for (let i = 0; i < length; i++) if (Number.isNaN(samples[i])) taught[i] = 0;
  const noise = measured.map(
    (samples, c) => new Float32Array(addScaled(addScaled(bridgeGaps(samples), maternal[c], -1), fetal[c], -1)),
  );
  const [fetalPeaks, fetalParts] = [within(simulation.fetal), fetal.map((samples) => new Float32Array(samples))];
  return {
    subject: `simulated ${seed}`,
    isSimulated: true,
    maternal: maternal.map((samples) => new Float32Array(samples)),
    fetal: fetalParts,
    noise,
    bareNoise: noise,
    fetalS: fetalPeaks.map((peak) => peak / SCENE_RATE),
    maternalS: within(simulation.maternal).map((peak) => peak / SCENE_RATE),
    taught,
    shapes: fetalPeaks.length > 0 ? fetalParts.map((samples) => averageBeat(samples, fetalPeaks)) : [],
  };
}
