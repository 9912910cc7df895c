import { resolveSettings } from '../../src/core/extraction/resolveSettings.ts';
import { seededRandom } from '../../src/core/signal/random.ts';
import type { Arrays, Engine, EngineOptions, RunningProgram } from '../../src/neural/engines/engine.ts';
import type { Weights } from '../../src/neural/models/weights.ts';
import type { Network } from '../../src/neural/network.ts';
import type { Phase, Recipe } from '../../src/neural/recipe.ts';
import { sizeOf } from '../../src/neural/shape.ts';
import { batchShapes, initialWeights } from '../../src/neural/training/requests.ts';
import { TrainingStep } from '../../src/neural/training/TrainingStep.ts';

export const LEARNING_RATE = 1e-4;

export interface Untrained {
  readonly recipe: Recipe;
  readonly weights: Weights;
}

export interface Stepper extends Omit<RunningProgram, 'run'> {
  /** All that the trainer does for a step, except to draw its examples. */
  step(): Promise<Arrays>;
}

/** With its default options. */
export async function untrained(network: Network): Promise<Untrained> {
  const recipe = await network.loadRecipe(resolveSettings({ id: network.id, settings: network.options }));
  return { recipe, weights: initialWeights(recipe, 1) };
}

/** Numbers in `[0, 1)` suit every field, masks too. */
export function randomBatch(recipe: Recipe, batchSize: number): Arrays {
  const random = seededRandom(1);
  const fields = Object.entries(batchShapes(recipe, batchSize));
  return Object.fromEntries(
    fields.map(([name, shape]) => [name, Float32Array.from({ length: sizeOf(shape) }, () => random.uniform(0, 1))]),
  );
}

/** A phase's training steps, all on the same random batch. */
export async function startStepper(
  { recipe, weights }: Untrained,
  phase: Phase,
  batchSize: number,
  engine: Engine,
  options: EngineOptions,
): Promise<Stepper> {
  const program = new TrainingStep(recipe, phase, batchSize, weights);
  const { run, ...running } = await engine.start(program, program.initialState(), options);
  const batch = randomBatch(recipe, batchSize);
  let count = 0;
  return { ...running, step: () => run(program.feed(batch, LEARNING_RATE, ++count, seededRandom(count))) };
}
