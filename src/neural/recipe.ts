import type { Tensor } from '@tensorflow/tfjs-core';
import type { Random } from '../core/signal/random.ts';
import type { Material } from './data/material.ts';
import type { Scope } from './layers/scope.ts';
import type { Shape } from './shape.ts';

/** Every example has an `input` for the model and the `target` that it should give. A recipe may add more. */
export type Fields<Value> = { readonly input: Value; readonly target: Value } & Readonly<Record<string, Value>>;
export type Example = Fields<Float32Array>;
export type Batch = Fields<Tensor>;

/** A network's layers, and how they are taught. */
export interface Recipe {
  /** For the card, in a sentence or two. */
  readonly architecture: string;
  /** The shapes of one example, without the batch. */
  readonly example: Fields<Shape>;
  readonly batchSize: number;
  /** How long the shipped model was trained, which is the default. */
  readonly steps: number;
  /** Gone through in order. A run that starts from a trained model does the same. */
  readonly phases: readonly Phase[];
  /** The part that is exported. It must not depend on the size of the batch. */
  forward(scope: Scope, input: Tensor): Tensor;
  /** The scalar that the validation curve shows, given the output of `forward`. */
  validationLoss(output: Tensor, batch: Batch): Tensor;
  /**
   * A few examples, such as the windows of one scene. The trainer shuffles those of many calls. They must follow from
   * `material` and `random` alone, so that a resumed run sees what an unbroken one would.
   */
  drawExamples(material: Material, random: Random): Example[];
}

export interface Phase {
  readonly name: string;
  /** Of all steps. The shares sum to 1. */
  readonly share: number;
  /** Each has an Adam optimiser of its own, new at the phase's start. All see the weights as the step found them. */
  readonly objectives: readonly Objective[];
  /** `progress` runs from 0 to 1 over the phase. */
  learningRate(progress: number): number;
}

export interface Objective {
  /** The children of the root scope whose weights it changes. No two objectives of a phase share one. */
  readonly trains: readonly string[];
  /** Adam's first decay rate; 0.9 if not given. */
  readonly beta1?: number;
  /** A gradient of greater norm is scaled down to this. */
  readonly clipNorm?: number;
  /**
   * Named scalars, already weighted, whose sum is minimised. Work that two objectives share, such as a generator's
   * output, is simply written twice: the tracer computes it once.
   */
  losses(scope: Scope, batch: Batch): Readonly<Record<string, Tensor>>;
}
