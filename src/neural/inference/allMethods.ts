import type { MethodDescription } from '../../core/extraction/method.ts';
import { METHODS } from '../../core/extraction/methods.ts';
import { InputError } from '../../core/InputError.ts';
import { NETWORKS } from '../networks/networks.ts';
import { describeNetwork } from './describeNetwork.ts';

/** The registry, with the default method first. The command line, the job queue and the screens offer what is here. */
export const ALL_METHODS: readonly MethodDescription[] = [
  ...METHODS.map(({ extract, analyseBlock, ...description }) => description),
  ...NETWORKS.filter((network) => network.kind !== 'beats').map(describeNetwork),
];

export function methodsOfKind(wanted: MethodDescription['kind']): MethodDescription[] {
  return ALL_METHODS.filter(({ kind }) => kind === wanted);
}

export function findExtractor(id: string): MethodDescription {
  const method = ALL_METHODS.find((candidate) => candidate.id === id);
  if (method?.kind === 'extractor') return method;
  throw new InputError(
    method
      ? `${id} is a denoiser, and finds no beats. Run it after a method with --denoise ${id}, or alone with "pinard denoise".`
      : `There is no method "${id}". Choose one of: ${idsOf('extractor')}.`,
  );
}

export function findDenoiser(id: string): MethodDescription {
  const method = ALL_METHODS.find((candidate) => candidate.id === id);
  if (method?.kind === 'denoiser') return method;
  const problem = method ? `${id} is an extractor, not a denoiser.` : `There is no denoiser "${id}".`;
  throw new InputError(`${problem} Choose one of: ${idsOf('denoiser')}.`);
}

function idsOf(kind: MethodDescription['kind']): string {
  return methodsOfKind(kind)
    .map(({ id }) => id)
    .join(', ');
}
