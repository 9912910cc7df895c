import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { shippedModelFolder } from '../../src/main/methods/findModel.ts';
import { openModel } from '../../src/neural/models/openModel.ts';
import { encodeWeights } from '../../src/neural/models/weights.ts';
import { sha256 } from '../../src/neural/sha256.ts';

export const [NETWORK, DENOISER] = ['cyclegan-1d', 'cnn-ensemble'];

export const cardOf = (network) => JSON.parse(readFileSync(join(shippedModelFolder(network), 'card.json'), 'utf8'));

/** A copy of a shipped model whose card is changed. Inference reads no weights file, so the id may be any. */
export function copyOfModel(network, folder, changes = {}) {
  cpSync(shippedModelFolder(network), folder, { recursive: true });
  writeFileSync(join(folder, 'card.json'), JSON.stringify({ ...cardOf(network), ...changes }));
  return folder;
}

/** A shipped model under an id of its own, sound enough to be imported. Returns the id. */
export function twinOfModel(network, folder) {
  const weights = encodeWeights(openModel(shippedModelFolder(network)).readWeights(), 'twin');
  writeFileSync(join(copyOfModel(network, folder, { id: sha256(weights) }), 'weights.safetensors'), weights);
  return sha256(weights);
}
