import { InputError } from '../../core/InputError.ts';
import type { Model } from '../../neural/models/openModel.ts';
import { packagePath } from '../entryPoints.ts';
import { isFolder } from '../files/FileSet.ts';
import type { Study } from '../study/Study.ts';
import { studyModelFolder } from '../study/studyModelFolder.ts';
import { type ModelChoice, shortModelId } from './methodChoice.ts';

export function shippedModelFolder(networkId: string): string {
  return packagePath(`models/${networkId}`);
}

/** The chosen model of a network; else the study's default; else the shipped one. */
export async function findModel(networkId: string, choice?: ModelChoice, study?: Study): Promise<Model> {
  const folder = choice?.folder ?? (study && studyModelFolder(study, networkId, choice?.id));
  const model = await (folder === undefined ? openShippedModel(networkId) : openModelFolder(folder));
  if (model.card.network !== networkId) {
    throw new InputError(`${model.folder} is a model of ${model.card.network}, not ${networkId}. Choose another.`);
  }
  if (choice && model.card.id !== choice.id) {
    const place = choice.folder ?? 'the study';
    throw new InputError(`The model ${shortModelId(choice.id)} is no longer in ${place}. Choose a model again.`);
  }
  return model;
}

export async function openShippedModel(networkId: string): Promise<Model> {
  const folder = shippedModelFolder(networkId);
  if (isFolder(folder)) return openModelFolder(folder);
  throw new InputError(
    `The model of ${networkId} is missing from ${folder}. Install Pinard again, or give a model with --model.`,
  );
}

/** Loaded only now, so that a method without a network starts no later for it. */
export async function openModelFolder(folder: string): Promise<Model> {
  return (await import('../../neural/models/openModel.ts')).openModel(folder);
}
