/** What the screen and the command line can do with an entry of the list of models. */
import { InputError } from '../../core/InputError.ts';
import { type Model, openModel } from '../../neural/models/openModel.ts';
import type { ModelSummary } from '../api/trainingModel.ts';
import { shippedModelFolder } from '../methods/findModel.ts';
import type { Study } from '../study/Study.ts';
import { listModels } from './listModels.ts';
import { openVerifiedModel } from './verifyModels.ts';

export function listedModel(study: Study, id: string): ModelSummary {
  const model = listModels(study).find((each) => each.id === id);
  if (model) return model;
  throw new InputError('That model is not in the study. Choose one from the list of models.');
}

export function openListedModel(study: Study, model: ModelSummary): Model {
  return model.origin === 'shipped' ? openModel(shippedModelFolder(model.network)) : openVerifiedModel(study, model);
}

/** Makes a model its network's default. Results that exist stay as they are. */
export function promoteModel(study: Study, model: ModelSummary, annotator: string): void {
  openListedModel(study, model);
  study.promotions.promote(model.network, model.origin === 'shipped' ? null : model.id, annotator);
}

export function removeModel(study: Study, id: string): void {
  study.db.write(() => {
    const { name, network } = study.models.get(id);
    if (study.promotions.defaultId(network) === id) {
      throw new InputError(`${name} is the default of ${network}. Roll that back, or promote another model, first.`);
    }
    study.models.hide(id);
  });
}

/** For a file or a folder: a shipped model is named after its network. */
export function exportName({ name, network, origin }: ModelSummary): string {
  return origin === 'shipped' ? network : name.replace(/[\\/:*?"<>|]|^\.|[. ]$/g, '_');
}
