import { BrowserWindow, dialog, nativeTheme } from 'electron';
import { packagePath } from '../entryPoints.ts';

export function createWindow(pageUrl: string): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Pinard',
    width: 1440,
    height: 900,
    minWidth: 960,
    minHeight: 560,
    icon: packagePath('resources/icon.png'),
    // The page's own background, so that nothing flashes before it is drawn.
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#16181b' : '#ffffff',
    webPreferences: {
      preload: packagePath('out/preload/index.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
    },
  });
  const contents = window.webContents;
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.on('will-frame-navigate', (event) => {
    if (event.url !== new URL(pageUrl).href) event.preventDefault();
  });
  // Electron shows no prompt for a page that objects to closing: the window would just stay open.
  contents.on('will-prevent-unload', (event) => {
    const choice = dialog.showMessageBoxSync(window, {
      type: 'warning',
      message: 'Some edits are not saved yet.',
      buttons: ['Stay', 'Close anyway'],
      cancelId: 0,
    });
    if (choice === 1) event.preventDefault();
  });
  return window;
}

/** The back end outlives a crashed page, so a reload loses nothing that was saved. */
export function offerReloadAfterCrash(window: BrowserWindow): void {
  window.webContents.on('render-process-gone', async (_event, { reason }) => {
    if (reason === 'clean-exit' || window.isDestroyed()) return;
    const { response } = await dialog.showMessageBox(window, {
      type: 'error',
      message: `Pinard's window stopped (${reason}). Every edit that was shown as saved is on disk.`,
      buttons: ['Reload', 'Quit'],
    });
    if (response === 0) window.reload();
    else window.destroy();
  });
}
