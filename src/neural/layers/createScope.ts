import type { Tensor } from '@tensorflow/tfjs-core';
import type { Shape } from '../shape.ts';
import type { Initialiser, Scope } from './scope.ts';
import { constant } from './initialisers.ts';

/** Something that a network asked its scope for, under its whole name, such as `generator/block1/kernel`. */
export type Request = { readonly name: string; readonly shape: Shape } & (
  | { readonly kind: 'weight'; readonly initialiser: Initialiser }
  | { readonly kind: 'runningMean'; readonly initialiser: Initialiser; readonly sample?: Tensor }
  | { readonly kind: 'noise' }
);

export function createScope(training: boolean, answer: (request: Request) => Tensor, path = ''): Scope {
  return {
    training,
    child: (name) => createScope(training, answer, `${path}${name}/`),
    weight: (name, shape, initialiser) => answer({ kind: 'weight', name: path + name, shape, initialiser }),
    runningMean: (name, shape, initial, sample) =>
      answer({ kind: 'runningMean', name: path + name, shape, initialiser: constant(initial), sample }),
    noise: (name, shape) => answer({ kind: 'noise', name: path + name, shape }),
  };
}
