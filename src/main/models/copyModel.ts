import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Model, MODEL_FILES } from '../../neural/models/openModel.ts';
import { fillFolder } from '../dataset/datasetFolder.ts';

/** Writes a model as a folder that `--model` and `--from` accept. The folder must be new or empty. */
export async function copyModel(model: Model, folder: string): Promise<void> {
  model.readOnnx();
  model.readWeights();
  await fillFolder(folder, [MODEL_FILES.card], async (aside) => {
    for (const name of Object.values(MODEL_FILES)) copyFileSync(join(model.folder, name), join(aside, name));
  });
}
