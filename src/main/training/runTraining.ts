import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_ENGINE } from '../../neural/engines/engines.ts';
import { type Model, MODEL_FILES, openModel } from '../../neural/models/openModel.ts';
import { findNetwork } from '../../neural/networks/networks.ts';
import type { TrainingPlan } from '../../neural/training/trainingPlan.ts';
import { trainModel } from '../../neural/training/trainModel.ts';
import { findModel } from '../methods/findModel.ts';
import { type ModelFiles, storeModel } from '../models/storeModel.ts';
import type { Study } from '../study/Study.ts';
import { compareWithDefault } from './compareWithDefault.ts';
import { prepareTraining } from './data/prepareTraining.ts';
import { repeatingCommand } from './data/repeatingCommand.ts';
import { selectTraining } from './data/selectTraining.ts';
import { FINE_TUNING } from './fineTuning.ts';
import { readPace, writePace } from './pace.ts';
import { RunReporter } from './RunReporter.ts';
import type { TrainingRequest } from './trainingRequest.ts';
import { Trainings } from './Trainings.ts';

/**
 * Takes a run from wherever it was left to a model in the study, and gives that model's name. A run that the user
 * pauses gives nothing. Each stage can be killed, and is then done again or taken up from its checkpoint.
 */
export async function runTraining(
  study: Study,
  id: number,
  onProgress: (share: number) => void,
): Promise<string | undefined> {
  const trainings = new Trainings(study);
  const [request, { state, name, startedBy }] = [trainings.request(id), trainings.get(id)];
  if (state === 'done') return name;
  if (trainings.isPausing(id)) return void trainings.stop(id);
  const { options, fromId, simulated, seed, learningRateScale, device, threads } = request;
  const network = findNetwork(request.network);
  const recipe = await network.loadRecipe(options);
  const reporter = new RunReporter(trainings, id, recipe, readPace(study.db, request));

  reporter.enter('preparing');
  const from = fromId === null ? undefined : await findModel(network.id, { id: fromId }, study);
  const choice = { from: from?.card, simulated };
  const watcher = { onProgress: () => onProgress(0) };
  const selection = await trainings.frozen(id, () => selectTraining(study, request.filters, { ...choice, ...watcher }));
  const prepared = await prepareTraining({ ...choice, study: { signals: study.signals, selection } }, watcher);
  for (const note of [...selection.notes, ...prepared.notes]) reporter.note(note);

  const out = join(trainings.folderOf(id), 'model');
  const steps = request.steps ?? Math.ceil(recipe.steps * (from ? FINE_TUNING.stepShare : 1));
  const onNote = (note: string): void => reporter.note(note);
  if (!existsSync(out)) {
    reporter.enter('training');
    const plan: TrainingPlan = {
      ...{ network, options, data: prepared.data, out, from: from?.folder, seed, steps, learningRateScale },
      ...{ device, threads, command: commandOf({ ...request, steps }, from, study) },
      score(run) {
        reporter.enter('comparing');
        if (reporter.signal.aborted) trainings.stop(id);
        return prepared.score(network, run);
      },
    };
    const card = await trainModel(plan, {
      signal: reporter.signal,
      onNote,
      onProgress(progress) {
        reporter.progress(progress);
        onProgress(progress.step / steps);
      },
    });
    if (!card) return void trainings.stop(id);
  }

  reporter.enter('comparing');
  const files = filesOf(openModel(out));
  const comparison = await compareWithDefault(study, files.card, prepared, { device, threads, onNote });
  const labels = { name, origin: 'trained', addedBy: startedBy } as const;
  trainings.finish(id, comparison, () => storeModel(study, files, labels).model.id);
  const pace = reporter.measuredPace();
  if (pace) writePace(study.db, request, pace);
  return trainings.get(id).name;
}

function filesOf(model: Model): ModelFiles {
  model.readWeights();
  return { card: model.card, onnx: model.readOnnx(), weights: readFileSync(join(model.folder, MODEL_FILES.weights)) };
}

/** The call of `pinard train` that does the same, given the starting model as a folder of its name. */
function commandOf(
  { filters, options, name, ...request }: TrainingRequest,
  from: Model | undefined,
  study: Study,
): string {
  const specs = findNetwork(request.network).options;
  const changed = Object.entries(options).filter(
    ([option, value]) => value !== (from?.card.options[option] ?? specs[option].default),
  );
  return repeatingCommand({
    ...request,
    ...{ study: study.folder, out: name, engine: DEFAULT_ENGINE, set: Object.fromEntries(changed) },
    from: from && (study.models.find(from.card.id)?.name ?? request.network),
    quality: filters.quality,
    annotator: filters.annotator,
    consensus: filters.consensus || undefined,
    useReferences: filters.useReferences || undefined,
  });
}
