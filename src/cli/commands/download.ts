import { resolve } from 'node:path';
import { Argument, Command, InvalidArgumentError } from 'commander';
import { creditLines } from '../../main/download/creditLines.ts';
import {
  ALL_DOWNLOAD_IDS,
  type DownloadId,
  DOWNLOADS,
  mirrorAddress,
  PHYSIONET_FILES,
} from '../../main/download/downloads.ts';
import { describeDownload, downloadSet } from '../../main/download/downloadSet.ts';
import { examples } from '../examples.ts';
import { printable, printJson, warn } from '../output.ts';
import { untilInterrupted } from '../untilInterrupted.ts';

interface Options {
  readonly out: string;
  readonly mirror: string;
  readonly json?: true;
}

export const command = new Command('download')
  .description(
    [
      'Fetch a public set from PhysioNet and verify its checksums. Run it again to resume.',
      ...ALL_DOWNLOAD_IDS.map((id) => `${id}  ${DOWNLOADS[id].contents}`),
    ].join('\n'),
  )
  .addArgument(new Argument('<set>', 'the public set').choices(ALL_DOWNLOAD_IDS))
  .option('--out <folder>', "where to make the set's folder", '.')
  .option('--mirror <url>', "a server with PhysioNet's layout", parseMirror, PHYSIONET_FILES)
  .option('--json', 'print the summary as JSON')
  .addHelpText('after', examples('pinard download adfecgdb', 'pinard download cinc2013 --out data'))
  .action(download);

function parseMirror(text: string): string {
  const { data, error } = mirrorAddress.safeParse(text);
  if (error) throw new InvalidArgumentError(`It ${error.issues[0].message}.`);
  return data;
}

async function download(set: DownloadId, { out, mirror, json }: Options): Promise<void> {
  const [folder, credit] = [resolve(out, set), creditLines(set)];
  // The terms come first, so that whoever does not accept them can stop.
  if (!json) console.log(credit.join('\n'));
  const result = await untilInterrupted(`Downloading ${set}`, 'Run the same command again to resume.', (control) =>
    downloadSet({ set, path: folder, mirror }, control),
  );
  if (!result) return;
  result.warnings.forEach(warn);
  if (json) printJson({ set, folder, credit, ...result });
  else console.log(`\n${printable(describeDownload(folder, result))}`);
}
