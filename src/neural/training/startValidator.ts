import type { Random } from '../../core/signal/random.ts';
import type { Material } from '../data/material.ts';
import type { Arrays, Engine, EngineOptions, RunningProgram } from '../engines/engine.ts';
import type { Weights } from '../models/weights.ts';
import type { Recipe } from '../recipe.ts';
import { Batches } from './Batches.ts';
import { Packing } from './Packing.ts';
import { forwardRequests } from './requests.ts';
import type { TrainingProgress } from './trainingPlan.ts';
import { validationProgram, WEIGHTS_INPUT } from './validationProgram.ts';

export interface Validation {
  readonly loss: number;
  readonly sample: TrainingProgress['sample'];
}

export interface Validator {
  validate(weights: Weights): Promise<Validation>;
  close(): Promise<void>;
}

export interface ValidationSet {
  readonly material: Material;
  readonly random: Random;
  readonly batchSize: number;
  readonly count: number;
}

/** Scores weights on the same batches of held-out subjects each time. */
export async function startValidator(
  recipe: Recipe,
  { material, random, batchSize, count }: ValidationSet,
  engine: Engine,
  options: EngineOptions,
): Promise<Validator> {
  const source = new Batches(recipe, material, random, batchSize, count);
  const batches: Arrays[] = Array.from({ length: count }, (_, i) => source.at(i));
  const packing = new Packing(forwardRequests(recipe));
  const program: RunningProgram = await engine.start(validationProgram(recipe, batchSize, packing), {}, options);
  const firstOf = (values: Float32Array): Float32Array => values.slice(0, values.length / batchSize);
  return {
    async validate(weights) {
      const packed = packing.pack(weights);
      const results: Arrays[] = [];
      for (const batch of batches) results.push(await program.run({ ...batch, [WEIGHTS_INPUT]: packed }));
      const [{ input, target }] = batches;
      return {
        loss: results.reduce((total, { loss }) => total + loss[0], 0) / count,
        sample: { input: firstOf(input), target: firstOf(target), output: firstOf(results[0].output) },
      };
    },
    close: () => program.close(),
  };
}
