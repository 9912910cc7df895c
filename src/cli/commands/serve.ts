import { spawn } from 'node:child_process';
import { Command } from 'commander';
import { InputError } from '../../core/InputError.ts';
import { createBackend } from '../../main/api/createBackend.ts';
import { userFolder } from '../../main/api/userFolder.ts';
import { startServer } from '../../main/server/startServer.ts';
import { examples } from '../examples.ts';
import { warn } from '../output.ts';
import { wholeNumber } from '../parsers.ts';

const SHORTEST_TOKEN = 16;

export const command = new Command('serve')
  .description(
    'Serve the workstation to a browser on this machine, or through an SSH tunnel. The first line printed is its address, with a token that is new at each start unless PINARD_TOKEN sets it.',
  )
  .argument('<study>', "the study's folder, created if need be")
  .argument('[files...]', 'recordings, or folders of them, to import and extract')
  .option('--port <number>', 'the port on 127.0.0.1 (default: a free one)', wholeNumber(0, 65535))
  .option('--open', 'open the address in the default browser')
  .addHelpText(
    'after',
    examples(
      'pinard serve my-study --open',
      'pinard serve my-study r01.edf recordings/ --open',
      'pinard serve my-study --port 8400    # from elsewhere: ssh -L 8400:127.0.0.1:8400 this-machine',
    ),
  )
  .action(serve);

async function serve(studyFolder: string, files: string[], options: { port?: number; open?: true }): Promise<void> {
  const token = process.env.PINARD_TOKEN || undefined;
  if (token && !new RegExp(`^[\\w-]{${SHORTEST_TOKEN},}$`).test(token)) {
    throw new InputError(
      `PINARD_TOKEN must be ${SHORTEST_TOKEN} or more letters, digits or dashes. Unset it to get a random one.`,
    );
  }
  const stopped = new Promise((resolve) =>
    ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.on(signal, resolve)),
  );
  const backend = createBackend({ userFolder: userFolder(), studyFolder });
  try {
    const { study, problem } = await backend.call('workspace.get', {});
    if (!study) throw new InputError(problem ?? `${studyFolder} did not open.`);
    await backend.call('recordings.import', { items: files.map((path) => ({ path })), extract: true });
    backend.subscribe((event) => {
      if (event.type === 'job' && event.job.error && !event.job.dismissed)
        warn(`${event.job.title}: ${event.job.error}`);
    });
    const server = await startServer(backend, { port: options.port, token });
    console.log(server.url);
    console.error(`Serving ${study.folder}. Open the address above in a browser; Ctrl+C stops.`);
    if (options.open) openInBrowser(server.url);
    await stopped;
    await server.close();
  } finally {
    await backend.close();
  }
}

function openInBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  };
  const [program, ...args] = openers[process.platform] ?? ['xdg-open'];
  const giveUp = (): void => warn('No browser could be opened. Open the address above yourself.');
  spawn(program, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', giveUp)
    .on('exit', (status) => status && giveUp())
    .unref();
}
