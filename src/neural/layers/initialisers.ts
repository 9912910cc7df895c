import type { Initialiser } from './scope.ts';

export function constant(value: number): Initialiser {
  return () => value;
}

/** At a gain of 1, a layer followed by ReLU keeps its input's variance (He et al. 2015). */
export function heNormal(fanIn: number, gain = 1): Initialiser {
  return (random) => random.normal(0, gain * Math.sqrt(2 / fanIn));
}
