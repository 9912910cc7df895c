import type { Card } from '../../neural/models/card.ts';
import { openModel } from '../../neural/models/openModel.ts';
import { NETWORKS } from '../../neural/networks/networks.ts';
import type { ModelSummary } from '../api/trainingModel.ts';
import { shippedModelFolder } from '../methods/findModel.ts';
import type { Study } from '../study/Study.ts';
import { SHIPPED } from './Models.ts';

/** Network by network: the shipped model, then the study's own, oldest first. */
export function listModels(study: Study): ModelSummary[] {
  const own = Map.groupBy(study.models.list(), ({ network }) => network);
  return NETWORKS.flatMap(({ id: network }) => {
    const defaultId = study.promotions.defaultId(network);
    const models = (own.get(network) ?? []).map(({ removedAt, ...model }): ModelSummary => {
      const card = readableCard(study.models.folderOf(model.id));
      return { ...model, isDefault: model.id === defaultId, ...factsOf(card) };
    });
    const card = readableCard(shippedModelFolder(network));
    if (!card) return models;
    const labels = { name: SHIPPED, origin: 'shipped', addedBy: null, addedAt: null } as const;
    return [{ id: card.id, network, ...labels, isDefault: defaultId === null, ...factsOf(card) }, ...models];
  });
}

export function shippedModelId(network: string): string | undefined {
  return readableCard(shippedModelFolder(network))?.id;
}

/** One damaged model must not hide the others. Using it, or checking the study, says what is wrong. */
function readableCard(folder: string): Card | undefined {
  try {
    return openModel(folder).card;
  } catch {
    return undefined;
  }
}

function factsOf(card: Card | undefined): Pick<ModelSummary, 'ancestors' | 'options' | 'steps'> {
  return { ancestors: card?.ancestors ?? [], options: card?.options ?? {}, steps: card?.training.steps ?? null };
}
