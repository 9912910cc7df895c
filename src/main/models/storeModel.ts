import { rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../../core/InputError.ts';
import type { Card } from '../../neural/models/card.ts';
import { writeModel } from '../../neural/models/writeModel.ts';
import { moveIntoPlace } from '../../neural/moveIntoPlace.ts';
import { partialPath, removeAbandoned } from '../files/partialPaths.ts';
import { syncFolder } from '../study/disk/syncFolder.ts';
import type { Study } from '../study/Study.ts';
import type { StoredModel } from './Models.ts';
import { openVerifiedModel } from './verifyModels.ts';

export interface ModelFiles {
  readonly card: Card;
  readonly onnx: Uint8Array;
  readonly weights: Uint8Array;
}

export interface StoreOutcome {
  readonly model: StoredModel;
  readonly outcome: 'added' | 'known' | 'mended';
}

/** Puts a model into the study. Storing it again changes nothing, unless its files there are damaged. */
export function storeModel(
  study: Study,
  { card, onnx, weights }: ModelFiles,
  labels: Pick<StoredModel, 'name' | 'origin' | 'addedBy'>,
): StoreOutcome {
  const { id, network } = card;
  const folder = study.models.folderOf(id);
  const aside = partialPath(dirname(folder));
  removeAbandoned(dirname(folder));
  try {
    writeModel(aside, card, onnx, weights);
    return study.db.write(() => {
      const known = study.models.find(id);
      if (known && known.network !== network) {
        throw new InputError(
          `The study has these very weights as ${known.name}, a model of ${known.network}. Use that.`,
        );
      }
      const isWhole = known !== undefined && isSound(study, known);
      if (!isWhole) {
        rmSync(folder, { recursive: true, force: true });
        moveIntoPlace(aside, folder);
        for (const each of [folder, dirname(folder), study.folder]) syncFolder(each);
      }
      const outcome = known?.removedAt !== null ? 'added' : isWhole ? 'known' : 'mended';
      return { model: study.models.add({ id, network, ...labels }), outcome };
    });
  } finally {
    rmSync(aside, { recursive: true, force: true });
  }
}

function isSound(study: Study, model: StoredModel): boolean {
  try {
    openVerifiedModel(study, model);
    return true;
  } catch {
    return false;
  }
}
