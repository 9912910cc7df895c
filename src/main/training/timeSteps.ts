import { seededRandom } from '../../core/signal/random.ts';
import { median } from '../../core/signal/statistics.ts';
import { DEFAULT_ENGINE, ENGINES } from '../../neural/engines/engines.ts';
import { findNetwork } from '../../neural/networks/networks.ts';
import { sizeOf } from '../../neural/shape.ts';
import { startingPoint } from '../../neural/training/startingPoint.ts';
import { TrainingStep } from '../../neural/training/TrainingStep.ts';
import type { Pace, PaceSetup } from './pace.ts';

/** Each phase is timed for this long, and for one step at least. */
const TIMED_MS = 500;
/** Recipes keep the drawing of examples under 15 % of a step, and the trainer keeps validation to about 5 %. */
const WITH_DATA_AND_VALIDATION = 1.2;

/** Times a few steps of each phase on noise, which takes as long as any signal. */
export async function timeSteps({ network, options, device, threads }: PaceSetup): Promise<Pace> {
  const startMs = performance.now();
  const { recipe, weights } = await startingPoint({ network: findNetwork(network), options, seed: 0 });
  const engine = await ENGINES[DEFAULT_ENGINE]();
  const random = seededRandom(0);
  const batch = Object.fromEntries(
    Object.entries(recipe.example).map(([name, shape]) => [
      name,
      Float32Array.from({ length: recipe.batchSize * sizeOf(shape) }, () => random.uniform()),
    ]),
  );

  const phases: Pace['phases'][number][] = [];
  let timedMs = 0;
  for (const phase of recipe.phases) {
    const program = new TrainingStep(recipe, phase, recipe.batchSize, weights);
    const running = await engine.start(program, program.initialState(), { device, threads });
    try {
      const step = (): Promise<unknown> => running.run(program.feed(batch, 0, 1, random));
      // The first step also allocates.
      await step();
      const stepsMs: number[] = [];
      const phaseStartMs = performance.now();
      while (performance.now() - phaseStartMs < TIMED_MS) {
        const stepStartMs = performance.now();
        await step();
        stepsMs.push(performance.now() - stepStartMs);
      }
      timedMs += performance.now() - phaseStartMs;
      phases.push({ name: phase.name, share: phase.share, stepS: (WITH_DATA_AND_VALIDATION * median(stepsMs)) / 1000 });
    } finally {
      await running.close();
    }
  }
  return { source: 'trial', phases, otherS: (performance.now() - startMs - timedMs) / 1000, steps: recipe.steps };
}
