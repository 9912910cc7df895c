import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { methodOf } from '../../../core/extraction/networkOf.ts';
import { InputError } from '../../../core/InputError.ts';
import { Preferences } from '../../../main/api/Preferences.ts';
import { line } from '../../../main/api/schemas.ts';
import type { ModelSummary } from '../../../main/api/trainingModel.ts';
import { userFolder } from '../../../main/api/userFolder.ts';
import { shortModelId } from '../../../main/methods/methodChoice.ts';
import { copyModel } from '../../../main/models/copyModel.ts';
import { listModels } from '../../../main/models/listModels.ts';
import { openListedModel, promoteModel, removeModel } from '../../../main/models/modelActions.ts';
import { MODEL_FILE_EXTENSION, packModel } from '../../../main/models/modelFile.ts';
import type { Study } from '../../../main/study/Study.ts';
import { findNetwork } from '../../../neural/networks/networks.ts';
import { examples } from '../../examples.ts';
import { printable, printJson, printTable } from '../../output.ts';
import { withStudy } from './withStudy.ts';

const MODEL_HELP = 'its name or the start of its id, as "list" shows them';
/** Fewer digits of an id would be taken for a name too easily. */
const FEWEST_DIGITS = 6;

function subcommand(name: string, description: string): Command {
  return new Command(name).description(description).argument('<study>', "the study's folder");
}

const listCommand = subcommand('list', "List the shipped models and the study's own, with the default of each network")
  .option('--json', 'print the list as JSON')
  .action((folder: string, { json }: { json?: true }) =>
    withStudy(folder, (study) => {
      const models = listModels(study);
      if (json) return printJson(models);
      const nameOf = (id: string): string => models.find((model) => model.id === id)?.name ?? shortModelId(id);
      printTable(
        ['Network', 'Model', 'Id', 'Default', 'Trained from', 'Origin'],
        models.map(({ network, name, id, isDefault, ancestors: [parent], origin, addedBy, addedAt }) => [
          network,
          name,
          shortModelId(id),
          isDefault ? 'yes' : '',
          parent ? nameOf(parent) : null,
          addedAt ? `${origin} by ${addedBy} on ${addedAt.slice(0, 10)}` : origin,
        ]),
      );
    }),
  );

const importCommand = subcommand('import', 'Check a model and add it to the study. It is not promoted')
  .argument('<path>', `a ${MODEL_FILE_EXTENSION} file, or a folder that "pinard train" wrote`)
  .option('--name <name>', 'its name in the study (default: that of the file or folder)', oneLine)
  .action((folder: string, path: string, { name }: { name?: string }) =>
    withStudy(folder, async (study) => {
      // Loaded only now, since it brings TensorFlow.js.
      const { describeImport, importModel } = await import('../../../main/models/importModel.ts');
      say(describeImport(await importModel(study, { path: resolve(path), name, addedBy: annotator() })));
    }),
  );

const exportCommand = subcommand('export', 'Write a model as one file, or as a folder that --model accepts')
  .argument('<model>', MODEL_HELP)
  .requiredOption('--out <path>', `a new file that ends in ${MODEL_FILE_EXTENSION}, or else a new folder`)
  .action((folder: string, wanted: string, { out }: { out: string }) =>
    withStudy(folder, async (study) => {
      const model = openListedModel(study, modelNamed(study, wanted));
      if (out.toLowerCase().endsWith(MODEL_FILE_EXTENSION)) writeNewFile(out, packModel(model));
      else await copyModel(model, resolve(out));
      say(`Wrote ${out}.`);
    }),
  );

const promoteCommand = subcommand('promote', "Make a model its network's default. No beat set changes")
  .argument('<model>', MODEL_HELP)
  .action((folder: string, wanted: string) =>
    withStudy(folder, (study) => {
      const model = modelNamed(study, wanted);
      promoteModel(study, model, annotator());
      say(`${methodOf(model.network)} now uses the model ${model.name}.`);
    }),
  );

const rollBackCommand = subcommand('roll-back', "Take back a network's last promotion")
  .argument('<network>', "such as unet, or beat-net for tracker's")
  .action((folder: string, network: string) =>
    withStudy(folder, (study) => {
      study.promotions.rollBack(findNetwork(network).id, annotator());
      say(`${methodOf(network)} now uses the model ${study.promotions.log()[0].modelName}.`);
    }),
  );

const logCommand = subcommand('log', 'List who promoted or rolled back which model, and when')
  .option('--json', 'print the list as JSON')
  .action((folder: string, { json }: { json?: true }) =>
    withStudy(folder, (study) => {
      const log = study.promotions.log();
      if (json) return printJson(log);
      if (log.length === 0) return console.error('No model has been promoted, so the study uses the shipped ones.');
      printTable(
        ['When', 'Who', 'Network', 'Action', 'Default after it'],
        log.map(({ at, annotator, network, kind, modelName }) => [at, annotator, network, kind, modelName]),
      );
    }),
  );

const removeCommand = subcommand('remove', 'Hide a model. Its files and its results stay')
  .argument('<model>', MODEL_HELP)
  .action((folder: string, wanted: string) =>
    withStudy(folder, (study) => {
      const { id, name, origin } = modelNamed(study, wanted);
      if (origin === 'shipped') throw new InputError("A shipped model cannot be removed. Name one of the study's own.");
      removeModel(study, id);
      say(`Removed ${name}.`);
    }),
  );

export const command = new Command('models')
  .description("List, import, export, promote and roll back the study's models")
  .addCommand(listCommand, { isDefault: true })
  .addCommand(importCommand)
  .addCommand(exportCommand)
  .addCommand(promoteCommand)
  .addCommand(rollBackCommand)
  .addCommand(logCommand)
  .addCommand(removeCommand)
  .addHelpText(
    'after',
    examples(
      'pinard study models list my-study',
      `pinard study models import my-study ward-3${MODEL_FILE_EXTENSION}`,
      'pinard study models promote my-study ward-3',
      'pinard study models roll-back my-study unet',
    ),
  );

function modelNamed(study: Study, wanted: string): ModelSummary {
  const [models, text] = [listModels(study), wanted.toLowerCase()];
  const named = models.filter(({ name }) => name.toLowerCase() === text);
  const found =
    named.length > 0 ? named : models.filter(({ id }) => text.length >= FEWEST_DIGITS && id.startsWith(text));
  if (found.length === 1) return found[0];
  const problem = found.length > 1 ? `Several models answer to "${wanted}".` : `The study has no model "${wanted}".`;
  throw new InputError(`${problem} Give an id from "pinard study models list".`);
}

function writeNewFile(path: string, bytes: Uint8Array): void {
  try {
    writeFileSync(path, bytes, { flag: 'wx', flush: true });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    throw new InputError(`${path} already exists, and an export never overwrites. Choose another name.`);
  }
}

function oneLine(text: string): string {
  const { data } = line.min(1).safeParse(text);
  if (data === undefined) throw new InvalidArgumentError('Give one line of 1 to 200 characters.');
  return data;
}

/** The name under which this user works in the app. */
function annotator(): string {
  return new Preferences(userFolder()).read().annotator;
}

function say(text: string): void {
  console.log(printable(text));
}
