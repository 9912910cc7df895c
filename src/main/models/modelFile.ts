/** A model as one file: a zip of its card and its weights. The ONNX file is left out, since an import makes its own. */
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type UnzipFileInfo, unzipSync, zipSync } from 'fflate';
import { InputError } from '../../core/InputError.ts';
import { type Model, MODEL_FILES } from '../../neural/models/openModel.ts';

export const MODEL_FILE_EXTENSION = '.pinard-model';

/** As for each file of a model's folder. */
const LARGEST_FILE_MB = 500;
/** A card lists its recordings, and those of a thousand hours take less. */
export const LARGEST_CARD_MB = 30;

export interface PackedModel {
  readonly card: Uint8Array;
  readonly weights: Uint8Array;
}

export function packModel(model: Model): Uint8Array {
  model.readWeights();
  const read = (name: string): Uint8Array => readFileSync(join(model.folder, name));
  // Weights are too near to noise to be worth compressing.
  return zipSync({
    [MODEL_FILES.card]: read(MODEL_FILES.card),
    [MODEL_FILES.weights]: [read(MODEL_FILES.weights), { level: 0 }],
  });
}

/** Takes out the two entries that it knows by name, wherever they lie in the zip, and looks at no other. */
export function unpackModel(path: string): PackedModel {
  if (statSync(path).size > LARGEST_FILE_MB * 1e6) throw tooLarge(path, LARGEST_FILE_MB);
  const bytes = readFileSync(path);
  return {
    card: unpackEntry(bytes, MODEL_FILES.card, LARGEST_CARD_MB, path),
    weights: unpackEntry(bytes, MODEL_FILES.weights, LARGEST_FILE_MB, path),
  };
}

export function tooLarge(what: string, limitMb: number): InputError {
  return new InputError(`${what} is larger than the ${limitMb} MB that it may have. Ask for the model again.`);
}

function unpackEntry(zip: Uint8Array, wanted: string, limitMb: number, path: string): Uint8Array {
  let count = 0;
  // fflate inflates into a buffer of the stated size, so an entry that lies about its size gets no further.
  const filter = ({ name, originalSize }: UnzipFileInfo): boolean => {
    if (name.split(/[\\/]/).at(-1) !== wanted) return false;
    if (++count > 1) throw new InputError(`${path} holds several models. Unpack it, and import each folder.`);
    if (originalSize > limitMb * 1e6) throw tooLarge(`${wanted} in ${path}`, limitMb);
    return true;
  };
  const advice = `Give a ${MODEL_FILE_EXTENSION} file that Pinard exported, or a model's folder.`;
  let entry: Uint8Array | undefined;
  try {
    entry = Object.values(unzipSync(zip, { filter })).at(0);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`${path} is no model, or only a part of one. ${advice}`);
  }
  if (!entry) throw new InputError(`${path} has no ${wanted}. ${advice}`);
  return entry;
}
