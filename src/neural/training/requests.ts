import * as tf from '@tensorflow/tfjs-core';
import { seededRandom } from '../../core/signal/random.ts';
import { createScope, type Request } from '../layers/createScope.ts';
import type { Scope } from '../layers/scope.ts';
import type { Weight, Weights } from '../models/weights.ts';
import type { Batch, Fields, Phase, Recipe } from '../recipe.ts';
import { type Shape, sizeOf } from '../shape.ts';
import { trace } from '../tracing/trace.ts';

export function batchShapes(recipe: Recipe, batchSize: number): Fields<Shape> {
  const shapes = Object.entries(recipe.example).map(([name, shape]) => [name, [batchSize, ...shape]]);
  return Object.fromEntries(shapes) as Fields<Shape>;
}

/** What the exported network asks its scope for. */
export function forwardRequests(recipe: Recipe): Request[] {
  return requestsOf(recipe, 1, false, (scope, { input }) => recipe.forward(scope, input));
}

/** What a phase's losses ask their scope for. */
export function phaseRequests(recipe: Recipe, { objectives }: Phase, batchSize: number): Request[] {
  return requestsOf(recipe, batchSize, true, (scope, batch) => objectives.map((each) => each.losses(scope, batch)));
}

/** Every weight of every phase, before any training. Each follows from the seed and its own name alone. */
export function initialWeights(recipe: Recipe, seed: number): Weights {
  const requests = [forwardRequests(recipe), ...recipe.phases.map((phase) => phaseRequests(recipe, phase, 2))].flat();
  const weights = new Map<string, Weight>();
  for (const request of requests) {
    if (request.kind === 'noise' || weights.has(request.name)) continue;
    const { name, shape, initialiser } = request;
    const random = seededRandom(seed).fork(name);
    weights.set(name, {
      shape,
      values: Float32Array.from({ length: sizeOf(shape) }, (_, i) => initialiser(random, i)),
    });
  }
  return weights;
}

export function countParameters(requests: readonly Request[]): number {
  return requests.reduce((total, { kind, shape }) => total + (kind === 'weight' ? sizeOf(shape) : 0), 0);
}

/** Runs the network on the tracer, which computes nothing, only to hear what it asks for. */
function requestsOf(
  recipe: Recipe,
  batchSize: number,
  training: boolean,
  use: (scope: Scope, batch: Batch) => unknown,
): Request[] {
  const requests = new Map<string, Request>();
  const scope = createScope(training, (request) => {
    const { name, shape } = request;
    const first = requests.get(name) ?? request;
    if (first.shape.join() !== shape.join()) throw new Error(`Two layers of different shapes are both named ${name}.`);
    requests.set(name, first);
    return tf.fill([...shape], 0);
  });
  trace(batchShapes(recipe, batchSize), (batch) => {
    use(scope, batch as Batch);
    return {};
  });
  return [...requests.values()];
}
