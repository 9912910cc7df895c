import type { Program } from '../engines/engine.ts';
import { createScope } from '../layers/createScope.ts';
import type { Batch, Recipe } from '../recipe.ts';
import type { Packing } from './Packing.ts';
import { batchShapes } from './requests.ts';

export const WEIGHTS_INPUT = '#weights';

/** The forward pass and the validation loss of a batch. The weights are an input, so one program serves a whole run. */
export function validationProgram(recipe: Recipe, batchSize: number, packing: Packing): Program {
  return {
    inputs: { ...batchShapes(recipe, batchSize), [WEIGHTS_INPUT]: [packing.size] },
    run(inputs) {
      const weights = Object.fromEntries(packing.split(inputs[WEIGHTS_INPUT]));
      const scope = createScope(false, ({ name }) => weights[name]);
      const output = recipe.forward(scope, inputs.input);
      return { outputs: { output, loss: recipe.validationLoss(output, inputs as Batch) }, state: {} };
    },
  };
}
