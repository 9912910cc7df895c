import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { resolveSettings } from '../../core/extraction/resolveSettings.ts';
import { InputError } from '../../core/InputError.ts';
import { exportModel } from '../../neural/models/exportModel.ts';
import { type Model, MODEL_FILES, openModel } from '../../neural/models/openModel.ts';
import type { Weights } from '../../neural/models/weights.ts';
import { findNetwork } from '../../neural/networks/networks.ts';
import type { Recipe } from '../../neural/recipe.ts';
import { sha256 } from '../../neural/sha256.ts';
import { countParameters, forwardRequests } from '../../neural/training/requests.ts';
import { isFolder } from '../files/FileSet.ts';
import { partialPath } from '../files/partialPaths.ts';
import type { Study } from '../study/Study.ts';
import { shippedModelId } from './listModels.ts';
import { LARGEST_CARD_MB, tooLarge, unpackModel } from './modelFile.ts';
import { type ModelFiles, storeModel, type StoreOutcome } from './storeModel.ts';

const LONGEST_NAME = 200;

export interface ModelImport {
  /** An exported file, a model's folder, or a file in that folder. */
  readonly path: string;
  /** That of the file or the folder, if not given. */
  readonly name?: string;
  readonly addedBy: string;
}

/** Takes a model's card and weights into the study. Its own ONNX graph is never read. */
export async function importModel(study: Study, { path, name, addedBy }: ModelImport): Promise<StoreOutcome> {
  const source = Object.values(MODEL_FILES).includes(basename(path)) ? dirname(path) : path;
  const files = await (isFolder(source) ? rebuildFolder(source) : rebuildFile(source, study));
  if (files.card.id === shippedModelId(files.card.network)) {
    throw new InputError(`${source} is the shipped model of ${files.card.network}, which every study has. Use that.`);
  }
  const found = (isFolder(source) ? basename(source) : parse(source).name).replace(/\p{Cc}/gu, ' ').trim();
  return storeModel(study, files, {
    name: name ?? (found.slice(0, LONGEST_NAME) || files.card.network),
    origin: 'imported',
    addedBy,
  });
}

export function describeImport({ model, outcome }: StoreOutcome): string {
  if (outcome === 'known') return `The study has this model already, as ${model.name}.`;
  if (outcome === 'mended') return `Mended the files of ${model.name}.`;
  return `Added ${model.name}, a model of ${model.network}.`;
}

async function rebuildFile(path: string, study: Study): Promise<ModelFiles> {
  const { card, weights } = unpackModel(path);
  const aside = partialPath(join(study.folder, 'models'));
  mkdirSync(aside, { recursive: true });
  try {
    writeFileSync(join(aside, MODEL_FILES.card), card);
    writeFileSync(join(aside, MODEL_FILES.weights), weights);
    return await rebuild(openModel(aside));
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message.replaceAll(aside, () => path)) : error;
  } finally {
    rmSync(aside, { recursive: true, force: true });
  }
}

function rebuildFolder(folder: string): Promise<ModelFiles> {
  const card = join(folder, MODEL_FILES.card);
  const cardBytes = statSync(card, { throwIfNoEntry: false })?.size ?? 0;
  if (cardBytes > LARGEST_CARD_MB * 1e6) throw tooLarge(card, LARGEST_CARD_MB);
  return rebuild(openModel(folder));
}

async function rebuild(model: Model): Promise<ModelFiles> {
  const { card, folder } = model;
  const weights = model.readWeights();
  const recipe = await recipeOf(model);
  const fault = faultOf(weights, recipe);
  if (fault) throw new InputError(`${folder} is no sound model of ${card.network}: ${fault}. Ask for the model again.`);
  const onnx = exportModel(recipe, weights);
  return {
    card: { ...card, parameters: countParameters(forwardRequests(recipe)), onnxHash: sha256(onnx) },
    onnx,
    weights: readFileSync(join(folder, MODEL_FILES.weights)),
  };
}

async function recipeOf({ card, folder }: Model): Promise<Recipe> {
  try {
    const network = findNetwork(card.network);
    return await network.loadRecipe(resolveSettings({ id: network.id, settings: network.options }, card.options));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${folder} may need a newer Pinard. ${error.message}`);
  }
}

function faultOf(weights: Weights, recipe: Recipe): string | undefined {
  const misfit = forwardRequests(recipe).find(({ name, shape }) => weights.get(name)?.shape.join() !== shape.join());
  if (misfit) return `it has no weight ${misfit.name} of shape ${misfit.shape.join(' × ')}`;
  const isFinite = [...weights.values()].every(({ values }) => values.every(Number.isFinite));
  return isFinite ? undefined : 'some of its weights are not numbers';
}
