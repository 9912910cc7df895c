import type { Study } from './Study.ts';

/**
 * The folder of the study's own model of a network: the one whose card has this id, or without an id the one that the
 * study uses by default. Where there is none, the shipped model is used.
 */
export function studyModelFolder(_study: Study, _networkId: string, _modelId?: string): string | undefined {
  return undefined;
}
