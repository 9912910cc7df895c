import * as tf from '@tensorflow/tfjs-core';
// The core package's Node build has no gradients. This is the smallest package that registers them.
import '@tensorflow/tfjs-layers';
import { drawKey, type Random, uniformAt } from '../../core/signal/random.ts';
import type { Arrays, Program, Tensors } from '../engines/engine.ts';
import { createScope } from '../layers/createScope.ts';
import type { Weights } from '../models/weights.ts';
import type { Batch, Objective, Phase, Recipe } from '../recipe.ts';
import type { Shape } from '../shape.ts';
import { adamStepSize, adamUpdate, BETA1 } from './adam.ts';
import { Packing } from './Packing.ts';
import { batchShapes, phaseRequests } from './requests.ts';

/** How far one batch moves a running mean. */
const MOMENTUM = 0.05;

/** One step of a phase: every objective's losses, their gradients and Adam. */
export class TrainingStep implements Program {
  readonly inputs: Readonly<Record<string, Shape>>;
  readonly #objectives: readonly Objective[];
  readonly #trained: readonly Packing[];
  readonly #running: Packing;
  readonly #noise: Packing;
  readonly #weights: Weights;
  #lossNames: string[] = [];

  /** Of `weights`, those that no objective trains stay as they are. */
  constructor(recipe: Recipe, phase: Phase, batchSize: number, weights: Weights) {
    const requests = phaseRequests(recipe, phase, batchSize);
    this.#objectives = phase.objectives;
    this.#trained = phase.objectives.map(({ trains }) => {
      const own = requests.filter(({ kind, name }) => kind === 'weight' && trains.includes(name.split('/')[0]));
      if (own.length === 0) throw new Error(`The phase ${phase.name} has no weights under ${trains.join(' or ')}.`);
      return new Packing(own);
    });
    this.#running = new Packing(requests.filter(({ kind }) => kind === 'runningMean'));
    this.#noise = new Packing(requests.filter(({ kind }) => kind === 'noise'));
    this.#weights = weights;
    this.inputs = {
      ...batchShapes(recipe, batchSize),
      '#stepSizes': [phase.objectives.length],
      ...(this.#noise.size > 0 && { '#noise': [this.#noise.size] }),
    };
  }

  /** The state at the start of the phase. */
  initialState(): Arrays {
    const state: Record<string, Float32Array> = {};
    for (const [i, packing] of this.#trained.entries()) {
      state[`weights${i}`] = packing.pack(this.#weights);
      state[`mean${i}`] = new Float32Array(packing.size);
      state[`variance${i}`] = new Float32Array(packing.size);
    }
    if (this.#running.size > 0) state.running = this.#running.pack(this.#weights);
    return state;
  }

  /** All weights, with those of the phase as `state` has them. */
  weightsIn(state: Arrays): Weights {
    const trained = this.#trained.flatMap((packing, i) => packing.unpack(state[`weights${i}`]));
    return new Map([...this.#weights, ...trained, ...this.#running.unpack(state.running)]);
  }

  /** The inputs of the phase's step number `count`, which starts at 1. */
  feed(batch: Arrays, learningRate: number, count: number, random: Random): Arrays {
    const stepSizes = this.#objectives.map(({ beta1 = BETA1 }) => adamStepSize(learningRate, count, beta1));
    const key = drawKey(random);
    const noise = new Float32Array(this.#noise.size).map((_, i) => uniformAt(key, i));
    return { ...batch, '#stepSizes': Float32Array.from(stepSizes), ...(noise.length > 0 && { '#noise': noise }) };
  }

  /** Each loss by its name, from a step's outputs. */
  lossesIn({ losses }: Arrays): Record<string, number> {
    return Object.fromEntries(this.#lossNames.map((name, i) => [name, losses[i]]));
  }

  run(inputs: Tensors, state: Tensors): { outputs: Tensors; state: Tensors } {
    const trained = this.#trained.map((packing, i) => packing.split(state[`weights${i}`]));
    const running = this.#running.size > 0 ? this.#running.split(state.running) : [];
    const noise = this.#noise.size > 0 ? this.#noise.split(inputs['#noise']) : [];
    const tensors = new Map([...trained.flat(), ...running, ...noise]);
    const samples = new Map<string, tf.Tensor>();
    const scope = createScope(true, (request) => {
      const { name, shape } = request;
      if ('sample' in request && request.sample && !samples.has(name))
        samples.set(name, tf.keep(tf.clone(request.sample)));
      return tensors.get(name) ?? tf.tensor(this.#weights.get(name)?.values ?? [], [...shape]);
    });

    const next: Record<string, tf.Tensor> = {};
    const stepSizes = tf.unstack(inputs['#stepSizes']);
    const names: string[] = [];
    const results = this.#objectives.map((objective, i) => {
      const weights = trained[i].map(([, weight]) => weight);
      const stackedLosses = (): tf.Tensor => {
        const losses = objective.losses(scope, inputs as Batch);
        names.push(...Object.keys(losses));
        return tf.stack(Object.values(losses).map((loss) => tf.reshape(loss, [])));
      };
      const { value, grads } = tf.engine().gradients(stackedLosses, weights, undefined, true);
      const gradient = this.#trained[i].join(weights.map((weight, w) => grads.at(w) ?? tf.zerosLike(weight)));
      const norm = tf.sqrt(tf.sum(tf.square(gradient)));
      const { clipNorm, beta1 = BETA1 } = objective;
      const clipped = clipNorm ? tf.mul(gradient, tf.div(clipNorm, tf.maximum(norm, clipNorm))) : gradient;
      const before = { weights: state[`weights${i}`], mean: state[`mean${i}`], variance: state[`variance${i}`] };
      const after = adamUpdate(before, clipped, stepSizes[i], beta1);
      for (const part of ['weights', 'mean', 'variance'] as const) next[`${part}${i}`] = after[part];
      return { value, norm };
    });
    this.#lossNames = names;

    if (running.length > 0) {
      const sample = this.#running.join(running.map(([name, mean]) => samples.get(name) ?? mean));
      next.running = tf.add(state.running, tf.mul(tf.sub(sample, state.running), MOMENTUM));
      tf.dispose([...samples.values()]);
    }
    const losses = tf.concat(results.map(({ value }) => value));
    return { outputs: { losses, gradientNorms: tf.stack(results.map(({ norm }) => norm)) }, state: next };
  }
}
