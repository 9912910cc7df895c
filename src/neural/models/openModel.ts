import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../../core/InputError.ts';
import { sha256 } from '../sha256.ts';
import { type Card, cardSchema, MODEL_FORMAT } from './card.ts';
import { decodeWeights, type Weights } from './weights.ts';

export const MODEL_FILES = { card: 'card.json', onnx: 'model.onnx', weights: 'weights.safetensors' };

/** Several times the largest network at its paper's full size. */
const LARGEST_FILE_MB = 500;

/** Its files are read when asked for, and checked against the card. */
export interface Model {
  readonly folder: string;
  readonly card: Card;
  /** It has one input, `input`, and one output, `output`, each with a free batch axis. */
  readOnnx(): Uint8Array;
  readWeights(): Weights;
}

/** `path` is a model's folder, or one of its files. */
export function openModel(path: string): Model {
  const folder = Object.values(MODEL_FILES).includes(basename(path)) ? dirname(path) : path;
  const card = readCard(folder);
  const damaged = (name: string): InputError =>
    new InputError(`${join(folder, name)} is not the file that its card describes. Copy the whole model again.`);
  const verified = (name: string, hash: string): Uint8Array => {
    const bytes = readPart(folder, name);
    if (sha256(bytes) !== hash) throw damaged(name);
    return bytes;
  };
  return {
    folder,
    card,
    readOnnx: () => verified(MODEL_FILES.onnx, card.onnxHash),
    readWeights() {
      const decoded = decodeWeights(verified(MODEL_FILES.weights, card.id));
      if (!decoded) throw damaged(MODEL_FILES.weights);
      return decoded.weights;
    },
  };
}

function readCard(folder: string): Card {
  const path = join(folder, MODEL_FILES.card);
  // The decoder drops the byte order mark that an editor may have added.
  const text = new TextDecoder().decode(readPart(folder, MODEL_FILES.card));
  let json: { format?: unknown } | null;
  try {
    json = JSON.parse(text) as typeof json;
  } catch {
    throw new InputError(`${path} is not JSON in UTF-8. Copy the whole model again.`);
  }
  if (typeof json?.format === 'number' && json.format > MODEL_FORMAT) {
    throw new InputError(
      `${folder} is a model of format ${json.format}, from a newer Pinard. Update Pinard to use it.`,
    );
  }
  const { data, error } = cardSchema.safeParse(json);
  if (data) return data;
  const field = error.issues[0].path.join('.') || 'content';
  throw new InputError(`${path} is no model card: its ${field} is missing or wrong. Copy the whole model again.`);
}

function readPart(folder: string, name: string): Uint8Array {
  const path = join(folder, name);
  const isFolder = statSync(folder, { throwIfNoEntry: false })?.isDirectory();
  const stats = isFolder ? statSync(path, { throwIfNoEntry: false }) : undefined;
  if (!stats?.isFile()) {
    const cause = isFolder ? `has no ${name}` : isFolder === false ? 'is a file' : 'does not exist';
    throw new InputError(`${folder} ${cause}. A model is a folder that \`pinard train\` wrote: give that folder.`);
  }
  if (stats.size > LARGEST_FILE_MB * 1e6) {
    throw new InputError(`${path} is larger than the ${LARGEST_FILE_MB} MB that a model's file may have.`);
  }
  return readFileSync(path);
}
