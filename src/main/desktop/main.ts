import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { app, dialog, protocol, session } from 'electron';
import { RESEARCH_ONLY, VERSION } from '../../core/version.ts';
import { createBackend } from '../api/createBackend.ts';
import { userFolder } from '../api/userFolder.ts';
import { describeFailure } from '../describeFailure.ts';
import { packagePath } from '../entryPoints.ts';
import { loadPageFiles } from '../server/loadPageFiles.ts';
import { answerPageRequest } from './answerPageRequest.ts';
import { confineSession } from './confineSession.ts';
import { createWindow, offerReloadAfterCrash } from './createWindow.ts';
import { followLaunch } from './followLaunch.ts';
import { type Launch, launchSchema, parseLaunch } from './launch.ts';
import { nativeMenu } from './nativeMenu.ts';
import { APP_SCHEME, BUILT_PAGE_URL } from './ownPage.ts';
import { serveBridge } from './serveBridge.ts';
import { showFailure } from './showFailure.ts';

/** `npm start` takes an exit without this line for a failed start, and serves a browser instead. */
const READY_LINE = 'Pinard is ready\n';

/** Opens the window, and resolves with the function that follows each launch. */
async function start(first: Launch): Promise<(launch: Launch) => Promise<void>> {
  await app.whenReady();
  const developmentUrl = app.isPackaged ? undefined : process.env.ELECTRON_RENDERER_URL;
  const pageUrl = developmentUrl ?? BUILT_PAGE_URL;
  if (!developmentUrl) {
    const files = loadPageFiles(packagePath('out/renderer'));
    protocol.handle(APP_SCHEME, ({ url }) => answerPageRequest(url, files));
  }
  confineSession(session.defaultSession, pageUrl);
  app.setAboutPanelOptions({ applicationName: 'Pinard', applicationVersion: VERSION, copyright: RESEARCH_ONLY });

  const backend = createBackend({ userFolder: userFolder(), studyFolder: first.study ?? undefined });
  app.once('will-quit', (event) => {
    event.preventDefault();
    void backend.close().finally(() => app.exit());
  });

  const window = createWindow(pageUrl);
  serveBridge(window, pageUrl, backend, nativeMenu(window, backend, developmentUrl !== undefined));
  await window.loadURL(pageUrl);
  offerReloadAfterCrash(window);
  process.stdout.write(READY_LINE);

  return async (launch) => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
    await followLaunch(backend, launch, join(app.getPath('documents'), 'Pinard study'));
  };
}

function failToStart(error: unknown): never {
  console.error(describeFailure(error));
  // An installed app has no terminal in which that would be seen.
  if (app.isPackaged) dialog.showErrorBox('Pinard cannot start', describeFailure(error));
  process.exit(1);
}

function runAsFirstInstance(first: Launch): void {
  protocol.registerSchemesAsPrivileged([{ scheme: APP_SCHEME, privileges: { standard: true, secure: true } }]);
  // Not awaited: Electron holds `ready` back until this module has run to its end.
  const started = start(first).catch(failToStart);
  // Launches wait for the window and for each other, so that files reach the study that came with them.
  let followed = Promise.resolve();
  const follow = (launch: unknown): void => {
    followed = followed.then(async () => (await started)(launchSchema.parse(launch))).catch(showFailure);
  };
  follow(first);
  // Chromium reorders a second instance's arguments, so that instance sends them already parsed.
  app.on('second-instance', (_event, _argv, _workingFolder, launch) => follow(launch));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    follow({ study: null, files: [path] });
  });
  app.on('window-all-closed', () => app.quit());
}

try {
  // The lock for one instance lies in this folder, so each PINARD_HOME has an instance of its own.
  const chromiumFolder = join(userFolder(), 'desktop');
  mkdirSync(chromiumFolder, { recursive: true });
  app.setPath('userData', chromiumFolder);
  const launch = parseLaunch(process.argv, process.cwd(), process.defaultApp === true);
  if (app.requestSingleInstanceLock(launch)) runAsFirstInstance(launch);
  else process.stdout.write(READY_LINE, () => app.exit());
} catch (error) {
  failToStart(error);
}
