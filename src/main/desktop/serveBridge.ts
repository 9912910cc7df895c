import { type BrowserWindow, dialog, ipcMain, type OpenDialogOptions } from 'electron';
import { z } from 'zod';
import type { BridgeChannel, CallResult, MenuCommand } from '../api/bridge.ts';
import type { Backend } from '../api/createBackend.ts';
import { describeFailure } from '../describeFailure.ts';
import { isOwnSender } from './ownPage.ts';

const text = z.string().max(200);
const callSchema = z.object({ name: text, input: z.unknown() });
const menuSchema = z.array(z.object({ id: text, label: text, group: text, keys: z.array(text), enabled: z.boolean() }));

/** Answers the preload script. The back end checks each call's input against the route's own schema. */
export function serveBridge(
  window: BrowserWindow,
  pageUrl: string,
  backend: Backend,
  setMenu: (commands: MenuCommand[]) => void,
): void {
  const contents = window.webContents;

  function handle<Message>(
    channel: BridgeChannel,
    schema: z.ZodType<Message>,
    answer: (message: Message) => unknown,
  ): void {
    ipcMain.handle(channel, (event, message: unknown) => {
      if (!isOwnSender(event, contents, pageUrl)) throw new Error('Pinard answers only its own page.');
      return answer(schema.parse(message));
    });
  }

  async function choose(title: string, properties: OpenDialogOptions['properties']): Promise<string[]> {
    const { canceled, filePaths } = await dialog.showOpenDialog(window, { title, message: title, properties });
    return canceled ? [] : filePaths;
  }

  handle('pinard:call', callSchema, async ({ name, input }): Promise<CallResult> => {
    try {
      return { ok: true, value: await backend.call(name, input) };
    } catch (error) {
      return { ok: false, message: describeFailure(error) };
    }
  });
  handle('pinard:set-menu', menuSchema, setMenu);
  handle('pinard:choose-files', text, (title) => choose(title, ['openFile', 'multiSelections']));
  handle(
    'pinard:choose-folder',
    text,
    async (title) => (await choose(title, ['openDirectory', 'createDirectory']))[0] ?? null,
  );

  backend.subscribe((event) => {
    if (!contents.isDestroyed()) contents.send('pinard:event' satisfies BridgeChannel, event);
  });
}
