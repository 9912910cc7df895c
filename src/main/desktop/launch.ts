import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { z } from 'zod';

/** What one start of the app asks for, in absolute paths. A second instance sends this to the first. */
export const launchSchema = z.object({ study: z.string().nullable(), files: z.array(z.string()) });
export type Launch = z.infer<typeof launchSchema>;

/**
 * Reads `[--study FOLDER] [FILE…]` from among Chromium's own switches. When Electron is run as `electron .`, the
 * first plain argument is the app's folder. A Linux file manager may name a file by its URL.
 */
export function parseLaunch(argv: readonly string[], workingFolder: string, namesAppFolder: boolean): Launch {
  const { values, positionals } = parseArgs({
    args: argv.slice(1),
    options: { study: { type: 'string' } },
    strict: false,
    allowPositionals: true,
  });
  return {
    study: typeof values.study === 'string' ? resolve(workingFolder, values.study) : null,
    files: positionals
      .slice(namesAppFolder ? 1 : 0)
      .map((file) => (file.startsWith('file://') ? fileURLToPath(file) : resolve(workingFolder, file))),
  };
}
