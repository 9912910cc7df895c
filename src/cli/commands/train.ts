import { Command, InvalidArgumentError, Option } from 'commander';
import type { SettingSpec } from '../../core/extraction/method.ts';
import { resolveSettings } from '../../core/extraction/resolveSettings.ts';
import { PUBLIC_SPLITS } from '../../main/training/data/publicSubjects.ts';
import { repeatingCommand, type TrainOptions } from '../../main/training/data/repeatingCommand.ts';
import { QUALITY_FILTERS } from '../../main/training/data/trainingFilters.ts';
import { FINE_TUNING } from '../../main/training/fineTuning.ts';
import { chooseDevice } from '../../neural/engines/chooseDevice.ts';
import type { Card } from '../../neural/models/card.ts';
import { openModel } from '../../neural/models/openModel.ts';
import { refuseTakenFolder } from '../../neural/models/writeModel.ts';
import type { Network } from '../../neural/network.ts';
import { findNetwork, NETWORKS } from '../../neural/networks/networks.ts';
import { checkpointPath } from '../../neural/training/checkpoint.ts';
import type { TrainingPlan } from '../../neural/training/trainingPlan.ts';
import { deviceOption } from '../deviceOption.ts';
import { engineOption } from '../engineOption.ts';
import { examples } from '../examples.ts';
import { printable, printJson, printTable, warn } from '../output.ts';
import { addSetting, positiveNumber, wholeNumber } from '../parsers.ts';
import { untilInterrupted } from '../untilInterrupted.ts';
import { describeSplit, prepareData } from './train/prepareData.ts';
import { TrainingDisplay } from './train/TrainingDisplay.ts';

/** What a shell reports for a command that Ctrl+C ended. */
const INTERRUPTED = 130;

export const command = new Command('train')
  .description('Train a network, and write a model that --model accepts. Run the same command again to resume.')
  .addOption(
    new Option('--network <id>', "the network; beat-net is the default method's")
      .choices(NETWORKS.map(({ id }) => id))
      .makeOptionMandatory(),
  )
  .requiredOption('--out <folder>', "the model's folder, which must not exist yet")
  .option('--study <folder>', "learn from the verified beats in a study's curated segments")
  .option('--use-references', 'with --study: also from imported reference beats, curated or not')
  .addOption(
    new Option(
      '--quality <grade>',
      'with --study: all but C (usable, the default), only A and B (graded), or only A',
    ).choices(QUALITY_FILTERS),
  )
  .option('--annotator <name>', "with --study: only this annotator's segments and beats")
  .option('--consensus', 'with --study: only the beats of a consensus')
  .option('--simulated', 'learn from simulated subjects (default with --from, so that the model does not forget)')
  .option('--no-simulated', 'with --from: learn from the study alone')
  .option('--public <folder>', 'also learn from cinc2013, adfecgdb and nstdb, as "pinard download" puts them there')
  .addOption(
    new Option(
      '--public-split <split>',
      'with --public: swapped learns from the subjects that are usually held out',
    ).choices(PUBLIC_SPLITS),
  )
  .option('--from <model>', "start from this model's weights")
  .option(
    '--steps <count>',
    "how long to train (default: the network's own, or less with --study and --from)",
    wholeNumber(1, 1e8),
  )
  .option('--batch-size <count>', "examples in a step (default: the network's own)", wholeNumber(1, 4096))
  .option('--learning-rate-scale <factor>', "multiplies the network's learning rates", positiveNumber)
  .option('--seed <n>', 'decides the first weights and the examples', wholeNumber(0), 1)
  .option('--set <name=value>', "change one of the network's options; may be repeated", addSetting)
  .addOption(engineOption())
  .addOption(deviceOption())
  .option('--threads <count>', 'processor threads (default: one a core)', wholeNumber(1, 256))
  .option('--score-test', 'with --public: also score the test subjects, which is for a final model only')
  .option('--json', "print the model's card as JSON")
  .addHelpText('after', () => `\nNetworks and their options:\n${NETWORKS.map(describeNetwork).join('\n')}`)
  .addHelpText(
    'after',
    examples(
      'pinard train --network beat-net --study ward --from models/beat-net --out ward-beats',
      'pinard train --network unet --simulated --steps 200 --out trial',
      'pinard train --network complex-unet --simulated --public data --out my-model',
      'pinard train --network complex-unet --study ward --from my-model --out ward-model',
    ),
  )
  .action(train);

function describeNetwork({ id, description, options }: Network): string {
  const allowed = (spec: SettingSpec): string =>
    spec.type === 'choice'
      ? spec.choices.join(', ')
      : spec.type === 'number'
        ? `${spec.min} to ${spec.max}`
        : 'true, false';
  const lines = Object.entries(options).map(
    ([name, spec]) => `    ${name}=${spec.default}  ${spec.description} (${allowed(spec)})`,
  );
  return [`  ${id}  ${description}`, ...lines].join('\n');
}

async function train(options: TrainOptions): Promise<void> {
  const network = findNetwork(options.network);
  checkCall(network, options);
  const { out, from, seed, batchSize, engine, device, threads } = options;
  refuseTakenFolder(out);
  await chooseDevice(device);
  const prepared = await untilInterrupted('Preparing the data', 'Nothing was trained.', (control) =>
    prepareData(options, control),
  );
  if (!prepared) return;
  prepared.notes.forEach(warn);
  console.error(describeSplit(prepared));

  const { steps, learningRateScale } = await scheduleOf(network, options);
  const card = await trainUntilInterrupted({
    ...{ network, options: options.set, data: prepared.data, out, from, seed, steps, batchSize },
    ...{ engine, device, threads, learningRateScale },
    command: repeatingCommand({ ...options, steps, learningRateScale }),
    score: (run) => prepared.score(network, run),
  });
  if (card) report(card, options);
}

function checkCall(network: Network, options: TrainOptions): void {
  const { study, simulated, set, useReferences, quality, annotator, consensus } = options;
  if (study === undefined && !simulated) {
    throw new InvalidArgumentError('Say what to learn from: --study STUDY, --simulated, or both.');
  }
  if (study === undefined && [useReferences, quality, annotator, consensus].some((given) => given !== undefined)) {
    throw new InvalidArgumentError('--use-references, --quality, --annotator and --consensus need --study.');
  }
  try {
    resolveSettings({ id: network.id, settings: network.options }, set);
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
}

/** Retraining on a study has the same defaults as on the Train screen. */
async function scheduleOf(
  network: Network,
  options: TrainOptions,
): Promise<Pick<TrainOptions, 'steps' | 'learningRateScale'>> {
  const { study, from, set, steps, learningRateScale = FINE_TUNING.learningRateScale } = options;
  if (study === undefined || from === undefined) return options;
  const chosen = resolveSettings(
    { id: network.id, settings: network.options },
    { ...openModel(from).card.options, ...set },
  );
  return {
    steps: steps ?? Math.ceil(FINE_TUNING.stepShare * (await network.loadRecipe(chosen)).steps),
    learningRateScale,
  };
}

async function trainUntilInterrupted(plan: TrainingPlan): Promise<Card | undefined> {
  const { trainModel } = await import('../../neural/training/trainModel.ts');
  const display = new TrainingDisplay();
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    const card = await trainModel(plan, {
      signal: interruption.signal,
      onProgress: (progress) => display.show(progress),
      onNote: (note) => display.say(note),
    });
    if (card) return card;
    display.say(`Stopped. The work so far is in ${checkpointPath(plan.out)}. Run the same command again to resume.`);
    process.exitCode = INTERRUPTED;
    return undefined;
  } finally {
    display.clear();
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}

function report(card: Card, { out, json }: TrainOptions): void {
  if (json) return printJson(card);
  const { steps, device, processorS } = card.training;
  console.log(
    printable(`Wrote ${out}: ${card.network}, ${steps} steps on ${device}, ${processorS} s of processor time.\n`),
  );
  printTable(
    ['Held out', 'Measure', 'Value'],
    card.scores.map(({ on, measure, value }) => [on, measure, value.toFixed(2)]),
  );
}
