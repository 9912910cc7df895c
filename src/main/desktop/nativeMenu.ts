import { type BrowserWindow, Menu } from 'electron';
import type { BridgeChannel, MenuCommand } from '../api/bridge.ts';
import type { Backend } from '../api/createBackend.ts';
import { menuTemplate } from './menuTemplate.ts';
import { showFailure } from './showFailure.ts';

/** Commands change state at each step from beat to beat; the menu is rebuilt once they rest. */
const REST_MS = 150;

/** Keeps the menu in step with the recent studies. Returns the function that takes the page's commands. */
export function nativeMenu(
  window: BrowserWindow,
  backend: Backend,
  isDevelopment: boolean,
): (commands: MenuCommand[]) => void {
  let commands: MenuCommand[] = [];
  let timer: NodeJS.Timeout | undefined;

  async function rebuild(): Promise<void> {
    if (window.isDestroyed()) return;
    const template = menuTemplate({
      isMac: process.platform === 'darwin',
      isDevelopment,
      commands,
      recentStudies: (await backend.call('workspace.get', {})).recentStudies,
      runCommand: (id) => window.webContents.send('pinard:menu' satisfies BridgeChannel, id),
      openStudy: (folder) => void backend.call('workspace.openStudy', { folder }).catch(showFailure),
    });
    Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  }

  function rebuildSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(() => rebuild().catch(showFailure), REST_MS);
  }

  backend.subscribe((event) => event.type === 'workspace' && rebuildSoon());
  rebuild().catch(showFailure);
  return (latest) => {
    commands = latest;
    rebuildSoon();
  };
}
