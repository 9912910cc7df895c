import { firstAtOrAfter } from '../../core/beats/beats.ts';
import type { Random } from '../../core/signal/random.ts';
import { sum } from '../../core/signal/statistics.ts';
import { asScalpShape, type BeatShape, SHAPE_LENGTH } from './beatShape.ts';
import type { Excerpt } from './excerpts/excerpt.ts';
import { SimulatedSubjects } from './excerpts/SimulatedSubjects.ts';
import type { Material, Scene, SceneRequest, Side } from './material.ts';
import { NoiseBank, type NoiseRecords } from './NoiseBank.ts';
import { composeScene, MOST_SPEED, type SceneParts } from './scenes/composeScene.ts';

/** Of the scenes on a real background, those that keep their own fetus. Held-out subjects are mostly seen as they are. */
const RECORDED_SHARE: Record<Side, number> = { training: 0.3, validation: 0.7, test: 0.7 };
/** Of the scenes on a simulated background, those that keep their own fetus. */
const UNMIXED_SHARE = 0.65;
/** Of the scenes that lose their own fetus, those that get no other. */
const NO_FETUS_SHARE = 0.06;
/** A few real subjects have few shapes of beat, so the simulator lends as many, if it is used at all. */
const SIMULATED_DONOR_SHARE = 0.5;

export interface MaterialSources {
  readonly side: Side;
  readonly excerpts: readonly Excerpt[];
  /** The share of the scenes whose background is simulated. It is 1 without excerpts. */
  readonly simulatedShare: number;
  readonly noise?: NoiseRecords;
  /** See `usualScalpShape`. */
  readonly scalpShape?: BeatShape;
}

export function createMaterial({ side, excerpts, noise, scalpShape, ...sources }: MaterialSources): Material {
  const simulatedShare = excerpts.length > 0 ? sources.simulatedShare : 1;
  const simulated = new SimulatedSubjects(side);
  const bank = noise && new NoiseBank(noise, side);
  const drawHost = bySubject(excerpts);
  const drawDonor = bySubject(excerpts.filter(({ shapes }) => shapes.length > 0));

  function chooseParts(random: Random, request: SceneRequest): Pick<SceneParts, 'host' | 'fetus'> {
    if (request.preset !== undefined) return { host: simulated.draw(random, request), fetus: 'own' };
    const host =
      (random.uniform() < simulatedShare ? undefined : drawHost(random)) ??
      simulated.draw(random, { ...request, seconds: request.seconds * MOST_SPEED });
    if (random.uniform() < (host.isSimulated ? UNMIXED_SHARE : RECORDED_SHARE[side])) return { host, fetus: 'own' };
    if (random.uniform() < NO_FETUS_SHARE) return { host, fetus: 'none' };
    const donor =
      simulatedShare > 0 && random.uniform() < SIMULATED_DONOR_SHARE ? simulated.drawKept(random) : drawDonor(random);
    return { host, fetus: donor ?? (simulatedShare > 0 ? simulated.drawKept(random) : 'none') };
  }

  return {
    simulates: simulatedShare > 0,
    hasRecordings: excerpts.length > 0,
    scene: (random, request): Scene =>
      composeScene({ ...chooseParts(random, request), bank, scalpShape }, request, random),
    noise: (random, length, kind) => bank?.draw(random, length, kind),
  };
}

/** The mean beat of the scalp channels. One shape stands in for all, since the abdomen cannot tell which is right. */
export function usualScalpShape(excerpts: readonly Excerpt[]): BeatShape | undefined {
  const shapes = excerpts.flatMap(({ scalpShape }) => (scalpShape ? [scalpShape] : []));
  if (shapes.length === 0) return undefined;
  return asScalpShape(Float32Array.from({ length: SHAPE_LENGTH }, (_, i) => sum(shapes.map((shape) => shape[i]))));
}

/** A subject is drawn by the root of its minutes, so that one long recording does not drown the others. */
function bySubject(excerpts: readonly Excerpt[]): (random: Random) => Excerpt | undefined {
  const sizes = excerpts.map(({ taught }) => sum(taught));
  const totals = new Map<string, number>();
  excerpts.forEach(({ subject }, i) => totals.set(subject, (totals.get(subject) ?? 0) + sizes[i]));
  let total = 0;
  const rising = excerpts.map(({ subject }, i) => (total += sizes[i] / Math.sqrt(totals.get(subject) ?? 1)));
  return (random) => excerpts.at(firstAtOrAfter(rising, random.uniform(0, total)));
}
