import { rmSync } from 'node:fs';
import { VERSION } from '../../core/version.ts';
import { DEFAULT_ENGINE, ENGINES } from '../engines/engines.ts';
import { openSession } from '../engines/openSession.ts';
import { sessionRunner } from '../inference/sessionRunner.ts';
import { type Card, type CardScore, MODEL_FORMAT } from '../models/card.ts';
import { exportModel } from '../models/exportModel.ts';
import { encodeWeights } from '../models/weights.ts';
import { refuseTakenFolder, writeModel } from '../models/writeModel.ts';
import { sha256 } from '../sha256.ts';
import { type Checkpoint, checkpointPath, readCheckpoint, writeCheckpoint } from './checkpoint.ts';
import { countParameters, forwardRequests } from './requests.ts';
import { startingPoint } from './startingPoint.ts';
import type { TrainingPlan, TrainingWatcher } from './trainingPlan.ts';
import { TrainingRun } from './TrainingRun.ts';

/** Trains a model and writes its folder. A run that was stopped gives nothing, and resumes when the plan is given again. */
export async function trainModel(plan: TrainingPlan, watcher: TrainingWatcher = {}): Promise<Card | undefined> {
  const { network, out, seed, engine: engineId = DEFAULT_ENGINE } = plan;
  refuseTakenFolder(out);
  const { options, recipe, weights, parent } = await startingPoint(plan);
  const engine = await ENGINES[engineId]();
  const { steps = recipe.steps, batchSize = recipe.batchSize, learningRateScale = 1 } = plan;

  const decisive = [
    network.id,
    options,
    parent?.card.id,
    seed,
    steps,
    batchSize,
    learningRateScale,
    plan.data.description,
  ];
  const planKey = sha256(Buffer.from(JSON.stringify(decisive)));
  const path = checkpointPath(out);
  const resumed = readCheckpoint(path, planKey);
  if (resumed) watcher.onNote?.(`Resuming after step ${resumed.step} of ${steps}.`);
  const save = (checkpoint: Checkpoint): void => writeCheckpoint(path, planKey, checkpoint);
  const start = resumed ?? { step: 0, batchSize, weights, curve: [], processorS: 0 };
  const run = new TrainingRun({ plan, recipe, steps, engine, watcher, save }, start);
  const reached = await run.finish().catch((error: unknown) => {
    // A checkpoint that holds no work would only stand in the way of a run with other settings.
    if (readCheckpoint(path, planKey)?.step === 0) rmSync(path);
    throw error;
  });
  if (reached.step < steps) return undefined;

  const onnx = exportModel(recipe, reached.weights);
  const trainable = encodeWeights(reached.weights);
  const card: Card = {
    format: MODEL_FORMAT,
    network: network.id,
    options,
    paper: network.paper,
    architecture: recipe.architecture,
    parameters: countParameters(forwardRequests(recipe)),
    choices: [...network.choices],
    id: sha256(trainable),
    onnxHash: sha256(onnx),
    ancestors: parent ? [parent.card.id, ...parent.card.ancestors] : [],
    data: { ...plan.data.description, ...(network.target && { target: network.target }) },
    training: {
      command: plan.command,
      seed,
      steps,
      batchSize: reached.batchSize,
      engine: engineId,
      device: run.device,
      processorS: Math.round(reached.processorS),
      validationLoss: reached.curve[reached.curve.length - 1].validationLoss,
      pinard: VERSION,
      finished: new Date().toISOString(),
    },
    scores: await scoresOf(onnx, plan),
  };
  writeModel(out, card, onnx, trainable);
  rmSync(path, { force: true });
  return card;
}

async function scoresOf(onnx: Uint8Array, { score, device = 'auto', threads }: TrainingPlan): Promise<CardScore[]> {
  if (!score) return [];
  const opened = await openSession(onnx, { device, threads });
  try {
    return await score(sessionRunner(opened));
  } finally {
    await opened.session.release();
  }
}
