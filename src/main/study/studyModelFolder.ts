import type { Study } from './Study.ts';

/**
 * The folder of the study's own model of a network: the one whose card has this id, or without an id the one that the
 * study uses by default. Where there is none, the shipped model is used.
 */
export function studyModelFolder(study: Study, networkId: string, modelId?: string): string | undefined {
  const id = modelId ?? study.promotions.defaultId(networkId);
  return id !== null && study.models.find(id)?.network === networkId ? study.models.folderOf(id) : undefined;
}
