import { InputError } from '../InputError.ts';
import { lms, rls } from './classical/adaptiveCancellers.ts';
import { ica, pca } from './classical/blindSeparation.ts';
import { ekf, eks } from './classical/kalmanCancellers.ts';
import { svd } from './classical/svd.ts';
import { template } from './classical/template.ts';
import type { Method } from './method.ts';
import { tracker } from './tracker/tracker.ts';

/** The methods that need no model. The registry, `ALL_METHODS`, adds the networks to them. */
export const METHODS: readonly Method[] = [tracker, template, svd, pca, ica, lms, rls, ekf, eks];

export function findMethod(id: string): Method {
  const method = METHODS.find((candidate) => candidate.id === id);
  if (method) return method;
  throw new InputError(`There is no method "${id}". Choose one of: ${METHODS.map((known) => known.id).join(', ')}.`);
}
