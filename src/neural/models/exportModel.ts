import * as tf from '@tensorflow/tfjs-core';
import { createScope } from '../layers/createScope.ts';
import type { Scope } from '../layers/scope.ts';
import type { Recipe } from '../recipe.ts';
import { trace } from '../tracing/trace.ts';
import { FREE_BATCH } from '../tracing/Tracer.ts';
import type { Weights } from './weights.ts';

/** The ONNX file of a recipe's forward pass, for any size of batch. */
export function exportModel(recipe: Recipe, weights: Weights): Uint8Array {
  const scope = inferenceScope(weights);
  const shapes = { input: [FREE_BATCH, ...recipe.example.input] };
  return trace(shapes, ({ input }) => ({ output: recipe.forward(scope, input) })).encode();
}

export function inferenceScope(weights: Weights): Scope {
  return createScope(false, ({ name, shape }) => {
    const weight = weights.get(name);
    if (!weight || weight.shape.join() !== shape.join())
      throw new Error(`No weight ${name} of shape [${shape.join()}].`);
    return tf.tensor(weight.values, [...shape]);
  });
}
