import { basename, dirname, resolve } from 'node:path';
import { z } from 'zod';
import { requireVacant, vacantFolder } from '../../dataset/datasetFolder.ts';
import { datasetOptions } from '../../dataset/datasetOptions.ts';
import { LICENCES } from '../../dataset/licences.ts';
import { previewDataset } from '../../dataset/previewDataset.ts';
import { readKey } from '../../dataset/Pseudonyms.ts';
import { creditLines } from '../../download/creditLines.ts';
import { DOWNLOAD_IDS, DOWNLOADS, mirrorAddress, PHYSIONET_FILES } from '../../download/downloads.ts';
import { PUBLIC_SETS } from '../../download/publicSets.ts';
import type { Study } from '../../study/Study.ts';
import type { ApiContext } from '../context.ts';
import { route } from '../route.ts';
import { nothing, path } from '../schemas.ts';

/** A dataset holds everyone's beats, and its job runs for no annotator, so blind mode must have its say here. */
function studyInFullView(context: ApiContext): Study {
  context.study().blindfold.refuse('Exporting a dataset');
  return context.study();
}

export const datasetRoutes = {
  'dataset.choices': route(nothing, (_, context) => {
    const study = studyInFullView(context);
    const fetal = study.beatSets.list().filter(({ heart }) => heart === 'fetal');
    return {
      recordings: study.recordings.list().map(({ id, name }) => ({ id, name })),
      beatSets: [...new Set(fetal.map(({ name }) => name))].sort(),
      licences: Object.entries(LICENCES).map(([id, { name }]) => ({ id, name })),
    };
  }),
  /** Where a dataset can go without overwriting: `within` itself, or a new folder in it or beside the study. */
  'dataset.folder': route(z.object({ within: path.optional() }), ({ within }, context) =>
    vacantFolder(resolve(within ?? dirname(context.study().folder)), 'dataset'),
  ),
  'dataset.preview': route(datasetOptions, (options, context) => previewDataset(studyInFullView(context), options)),
  'dataset.export': route(z.object({ folder: path, options: datasetOptions }), ({ folder, options }, context) => {
    const input = { folder: resolve(folder), options };
    studyInFullView(context);
    requireVacant(input.folder);
    return context.jobs().add([{ kind: 'export-dataset', input, title: `Export to ${basename(input.folder)}` }])[0];
  }),
  'dataset.key': route(nothing, (_, context) => readKey(context.study().db)),
  'downloads.list': route(nothing, (_, context) => ({
    sets: DOWNLOAD_IDS.map((id) => ({
      id,
      title: PUBLIC_SETS[id].title,
      contents: DOWNLOADS[id].contents,
      credit: creditLines(id),
    })),
    server: PHYSIONET_FILES,
    folder: dirname(context.study().folder),
  })),
  'downloads.start': route(
    z.object({ set: z.enum(DOWNLOAD_IDS), folder: path, mirror: mirrorAddress.optional() }),
    ({ set, folder, mirror }, context) =>
      context
        .jobs()
        .add([{ kind: 'download', input: { set, path: resolve(folder, set), mirror }, title: `Download ${set}` }])[0],
  ),
};
