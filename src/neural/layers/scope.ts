import type { Tensor } from '@tensorflow/tfjs-core';
import type { Random } from '../../core/signal/random.ts';
import type { Shape } from '../shape.ts';

/** Gives the first value of the weight at `index`. */
export type Initialiser = (random: Random, index: number) => number;

/**
 * Where a layer finds its weights. A network is a plain function of a scope and a tensor, so a weight exists because
 * it is asked for, and asking again under the same name gives the same one.
 */
export interface Scope {
  readonly training: boolean;
  child(name: string): Scope;
  weight(name: string, shape: Shape, initialiser: Initialiser): Tensor;
  /** A running mean, which no gradient changes. While training, the first `sample` given in a step moves it. */
  runningMean(name: string, shape: Shape, initial: number, sample?: Tensor): Tensor;
  /** Seeded numbers in `[0, 1)`, new at each training step. */
  noise(name: string, shape: Shape): Tensor;
}
