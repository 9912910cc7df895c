import { basename, resolve } from 'node:path';
import { z } from 'zod';
import type { Card, ListedRecording } from '../../../neural/models/card.ts';
import { openModel } from '../../../neural/models/openModel.ts';
import { findNetwork, NETWORKS } from '../../../neural/networks/networks.ts';
import { vacantFolder } from '../../dataset/datasetFolder.ts';
import { shippedModelFolder } from '../../methods/findModel.ts';
import { copyModel } from '../../models/copyModel.ts';
import { listModels } from '../../models/listModels.ts';
import { exportName, listedModel, openListedModel, promoteModel, removeModel } from '../../models/modelActions.ts';
import { MODEL_FILE_EXTENSION, packModel } from '../../models/modelFile.ts';
import { route } from '../route.ts';
import { line, nothing, path } from '../schemas.ts';
import type { ShownCard, ShownRecording } from '../trainingModel.ts';

const ofModel = z.object({ id: z.string().regex(/^[0-9a-f]{64}$/) });

export const modelRoutes = {
  'models.list': route(nothing, (_, context) => listModels(context.study())),
  /** In blind mode it has no scores, which tell how near a model comes to other people's beats. */
  'models.card': route(ofModel, ({ id }, context) => {
    const study = context.study();
    const { origin, network } = listedModel(study, id);
    const card = shown(openModel(origin === 'shipped' ? shippedModelFolder(network) : study.models.folderOf(id)).card);
    return study.blindfold.hidesOthers ? { ...card, scores: [] } : card;
  }),

  'models.promotions': route(nothing, (_, context) => {
    const { promotions } = context.study();
    const rollsBackTo = Object.fromEntries(NETWORKS.map(({ id }) => [id, promotions.rollsBackTo(id)]));
    return { log: promotions.log(), rollsBackTo };
  }),
  'models.promote': route(ofModel, ({ id }, context) =>
    promoteModel(context.study(), listedModel(context.study(), id), context.annotator()),
  ),
  'models.rollBack': route(z.object({ network: line }), ({ network }, context) =>
    context.study().promotions.rollBack(findNetwork(network).id, context.annotator()),
  ),
  'models.rename': route(ofModel.extend({ name: line.min(1) }), ({ id, name }, context) =>
    context.study().models.rename(id, name),
  ),
  'models.remove': route(ofModel, ({ id }, context) => removeModel(context.study(), id)),

  'models.import': route(z.object({ paths: z.array(path).max(100) }), ({ paths }, context) =>
    context.jobs().add(
      paths.map((given) => ({
        kind: 'import-model',
        input: { path: resolve(given), addedBy: context.annotator() },
        title: `Import the model ${basename(given)}`,
      })),
    ),
  ),
  'models.exportFile': route(ofModel, ({ id }, context) => {
    const model = listedModel(context.study(), id);
    const bytes = packModel(openListedModel(context.study(), model));
    return { fileName: exportName(model) + MODEL_FILE_EXTENSION, bytes };
  }),
  /** Writes into `within` itself if that is new or empty, else into a new folder there. Returns the folder. */
  'models.exportFolder': route(ofModel.extend({ within: path }), async ({ id, within }, context) => {
    const model = listedModel(context.study(), id);
    const folder = vacantFolder(resolve(within), exportName(model));
    await copyModel(openListedModel(context.study(), model), folder);
    return folder;
  }),
};

function shown(card: Card): ShownCard {
  const listed = ({ name, subject, seconds }: ListedRecording): ShownRecording => ({ name, subject, seconds });
  const { trainedOn, heldOut } = card.data;
  return { ...card, data: { ...card.data, trainedOn: trainedOn.map(listed), heldOut: heldOut.map(listed) } };
}
