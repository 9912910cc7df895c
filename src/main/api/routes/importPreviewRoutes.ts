import { z } from 'zod';
import { InputError } from '../../../core/InputError.ts';
import { findRecordings } from '../../files/findRecordings.ts';
import { previewOnThread } from '../../preview/previewOnThread.ts';
import { route } from '../route.ts';
import { path } from '../schemas.ts';

export const importPreviewRoutes = {
  /** The recordings among these files and folders, as an import would find them. */
  'imports.find': route(z.object({ paths: z.array(path).min(1) }), ({ paths }) => {
    const found = findRecordings(paths);
    if (found.length > 0) return found;
    throw new InputError(`There is no recording in ${paths.join(', ')}. Choose a recording's own file.`);
  }),
  'imports.preview': route(z.object({ path, variable: z.string().optional() }), ({ path, variable }) =>
    previewOnThread({ path, readOptions: { variable } }),
  ),
};
