import { join } from 'node:path';
import { exportModel } from '../../src/neural/models/exportModel.ts';
import { encodeWeights } from '../../src/neural/models/weights.ts';
import { writeModel } from '../../src/neural/models/writeModel.ts';
import { sha256 } from '../../src/neural/sha256.ts';
import { initialWeights } from '../../src/neural/training/requests.ts';
import { toyExtractor } from './toyExtractor.ts';

/** Writes an untrained model of the toy network. `spoil` may change its weights, `card` and `onnx` replace its own. */
export async function writeToyModel(within, name, seed, { card = {}, onnx, spoil } = {}) {
  const recipe = await toyExtractor.loadRecipe({ rate: 0.01 });
  const sound = initialWeights(recipe, seed);
  const graph = onnx ?? exportModel(recipe, sound);
  const weights = encodeWeights(spoil?.(sound) ?? sound);
  const whole = {
    format: 1,
    network: 'toy',
    options: { rate: 0.01 },
    paper: 'None',
    architecture: recipe.architecture,
    parameters: 6,
    choices: [],
    id: sha256(weights),
    onnxHash: sha256(graph),
    ancestors: [],
    data: { sources: [], target: 'None', credit: [], trainedOn: [], heldOut: [] },
    training: {
      ...{ command: 'toy', seed, steps: 0, batchSize: 4, engine: 'onnxruntime', device: 'cpu', processorS: 0 },
      ...{ validationLoss: 1, pinard: '0.1.0', finished: '2026-01-01T00:00:00.000Z' },
    },
    scores: [{ on: 'a', measure: 'F1', value: 50 }],
    ...card,
  };
  const folder = join(within, name);
  writeModel(folder, whole, graph, weights);
  return { folder, id: whole.id };
}
