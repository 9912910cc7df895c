import { InputError } from '../../core/InputError.ts';
import { type Model, openModel } from '../../neural/models/openModel.ts';
import { describeFailure } from '../describeFailure.ts';
import type { Study } from '../study/Study.ts';
import type { StoredModel } from './Models.ts';

/** A model of the study, once its card and both of its files have proved to be the ones that were stored. */
export function openVerifiedModel(
  study: Study,
  { id, network, name }: Pick<StoredModel, 'id' | 'network' | 'name'>,
): Model {
  const folder = study.models.folderOf(id);
  const damaged = (cause: string): InputError =>
    new InputError(`The model ${name} is damaged: ${cause}. Import it again, or restore its folder from a copy.`);
  let model: Model;
  try {
    model = openModel(folder);
    model.readOnnx();
    model.readWeights();
  } catch (error) {
    // The reader's advice, which follows its cause, is for a model outside a study.
    throw damaged(describeFailure(error).replace(/\. (Copy the whole|A model is a folder).*|\.$/, ''));
  }
  if (model.card.id !== id || model.card.network !== network) throw damaged(`${folder} holds another model`);
  return model;
}

export function modelProblems(study: Study): string[] {
  return study.models.list().flatMap((model) => {
    try {
      openVerifiedModel(study, model);
      return [];
    } catch (error) {
      return [describeFailure(error)];
    }
  });
}
