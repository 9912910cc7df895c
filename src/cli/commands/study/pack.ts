import { basename, dirname } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { writeFiles } from '../../../main/files/writeFiles.ts';
import { packSets } from '../../../main/team/packSets.ts';
import { SETS_FILE_EXTENSION } from '../../../main/team/setsFile.ts';
import { examples } from '../../examples.ts';
import { printable } from '../../output.ts';
import { recordingsNamed } from './recordingsNamed.ts';
import { withStudy } from './withStudy.ts';

/** An existing file is replaced, and the extension keeps that from being a file of another kind. */
function setsFilePath(path: string): string {
  if (path.endsWith(SETS_FILE_EXTENSION)) return path;
  throw new InvalidArgumentError(`Its name must end in ${SETS_FILE_EXTENSION}.`);
}

export const command = new Command('pack')
  .description("Save an annotator's beat sets and segments as a small file, to merge into a study on another machine")
  .argument('<study>', "the study's folder")
  .argument('[recordings...]', 'their names in the study (default: all)')
  .requiredOption('--annotator <name>', 'whose work')
  .requiredOption('--out <file>', `the ${SETS_FILE_EXTENSION} file to write`, setsFilePath)
  .addHelpText('after', examples(`pinard study pack my-study --annotator annotator-a --out a${SETS_FILE_EXTENSION}`))
  .action((folder: string, names: string[], { annotator, out }: { annotator: string; out: string }) =>
    withStudy(folder, async (study) => {
      const { bytes, recordingCount } = packSets(study, annotator.normalize(), recordingsNamed(study, names));
      await writeFiles(dirname(out), [{ name: basename(out), chunks: [bytes] }]);
      console.log(printable(`Wrote ${out} (recordings: ${recordingCount}).`));
    }),
  );
