import { formatDuration } from '../../../core/display/formatDuration.ts';
import { InputError } from '../../../core/InputError.ts';
import { sum } from '../../../core/signal/statistics.ts';
import type { Study } from '../../../main/study/Study.ts';
import type { PreparationWatcher } from '../../../main/training/data/dataSource.ts';
import { type PreparedTraining, prepareTraining } from '../../../main/training/data/prepareTraining.ts';
import type { TrainOptions } from '../../../main/training/data/repeatingCommand.ts';
import { selectTraining } from '../../../main/training/data/selectTraining.ts';
import { trainingFilters } from '../../../main/training/data/trainingFilters.ts';
import type { ListedRecording } from '../../../neural/models/card.ts';
import { openModel } from '../../../neural/models/openModel.ts';
import { openStudy } from '../../openStudy.ts';

/** Looking for copies takes about this share of the time. */
const SELECTION_SHARE = 0.1;

export async function prepareData(
  options: TrainOptions,
  watcher: Required<PreparationWatcher>,
): Promise<PreparedTraining> {
  const { simulated, network } = options;
  const from = options.from === undefined ? undefined : openModel(options.from).card;
  if (from && from.network !== network) {
    throw new InputError(`${options.from} is a model of ${from.network}, so ${network} cannot start from it.`);
  }
  const choice = {
    simulated,
    from,
    publicFolder: options.public,
    publicSplit: options.publicSplit,
    scoresTest: options.scoreTest,
  };
  if (options.study === undefined) return prepareTraining(choice, watcher);

  const part = (start: number, size: number): PreparationWatcher => ({
    signal: watcher.signal,
    onProgress: (share) => watcher.onProgress(start + size * share),
  });
  const study = openStudy(options.study);
  try {
    const filters = trainingFilters.parse({ ...options, annotator: knownAnnotator(study, options.annotator) });
    const selection = await selectTraining(study, filters, { from, simulated, ...part(0, SELECTION_SHARE) });
    const prepared = await prepareTraining(
      { ...choice, study: { signals: study.signals, selection } },
      part(SELECTION_SHARE, 1 - SELECTION_SHARE),
    );
    return { ...prepared, notes: [...selection.notes, ...prepared.notes] };
  } finally {
    study.close();
  }
}

function knownAnnotator(study: Study, name: string | undefined): string | undefined {
  if (name === undefined) return undefined;
  const sql = "SELECT DISTINCT annotator FROM segments WHERE kind = 'curated' ORDER BY annotator";
  const curators = study.db.all<{ annotator: string }>(sql).map(({ annotator }) => annotator);
  if (curators.includes(name.normalize())) return name.normalize();
  const others = curators.length > 0 ? `Choose one of: ${curators.join(', ')}.` : 'Nor has anyone else.';
  throw new InputError(`"${name}" has curated nothing in ${study.folder}. ${others}`);
}

export function describeSplit({ learnt, data }: PreparedTraining): string {
  const size = (listed: readonly ListedRecording[]): string =>
    listed.length === 0
      ? 'simulated subjects'
      : `${listed.length} recording${listed.length === 1 ? '' : 's'} (${formatDuration(sum(listed.map(({ seconds }) => seconds)))})`;
  return `Learning from ${size(learnt)}, and holding out ${size(data.description.heldOut)}.`;
}
