import { existsSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../../core/InputError.ts';
import { moveIntoPlace } from '../moveIntoPlace.ts';
import type { Card } from './card.ts';
import { MODEL_FILES } from './openModel.ts';

/** A model is never written over another, nor among other files. */
export function refuseTakenFolder(folder: string): void {
  if (!existsSync(folder) || (statSync(folder).isDirectory() && readdirSync(folder).length === 0)) return;
  throw new InputError(`${folder} already exists. Give the new model another folder, or remove that one first.`);
}

/** The folder appears whole or not at all. */
export function writeModel(folder: string, card: Card, onnx: Uint8Array, weights: Uint8Array): void {
  refuseTakenFolder(folder);
  const aside = join(dirname(resolve(folder)), `.${basename(resolve(folder))}.partial`);
  rmSync(aside, { recursive: true, force: true });
  mkdirSync(aside, { recursive: true });
  try {
    writeFileSync(join(aside, MODEL_FILES.onnx), onnx, { flush: true });
    writeFileSync(join(aside, MODEL_FILES.weights), weights, { flush: true });
    writeFileSync(join(aside, MODEL_FILES.card), `${JSON.stringify(card, null, 2)}\n`, { flush: true });
    // Windows renames nothing onto a folder, even an empty one.
    refuseTakenFolder(folder);
    rmSync(folder, { recursive: true, force: true });
    moveIntoPlace(aside, folder);
  } finally {
    rmSync(aside, { recursive: true, force: true });
  }
}
