import { basename, dirname } from 'node:path';
import { type BrowserWindow, dialog, ipcMain, type OpenDialogOptions } from 'electron';
import { z } from 'zod';
import type { BridgeChannel, CallResult, MenuCommand } from '../api/bridge.ts';
import type { Backend } from '../api/createBackend.ts';
import { describeFailure } from '../describeFailure.ts';
import { writeFiles } from '../files/writeFiles.ts';
import { isOwnSender } from './ownPage.ts';

const text = z.string().max(200);
const callSchema = z.object({ name: text, input: z.unknown() });
const fileSchema = z.object({ name: text, bytes: z.instanceof(Uint8Array) });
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

  /** The page suggests a name; only the user chooses the place. */
  async function save(name: string, bytes: Uint8Array): Promise<string | null> {
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      defaultPath: basename(name),
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled) return null;
    await writeFiles(dirname(filePath), [{ name: basename(filePath), chunks: [bytes] }]);
    return filePath;
  }

  handle('pinard:call', callSchema, ({ name, input }) => resultOf(() => backend.call(name, input)));
  handle('pinard:save-file', fileSchema, ({ name, bytes }) => resultOf(() => save(name, bytes)));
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

async function resultOf(work: () => Promise<unknown>): Promise<CallResult> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, message: describeFailure(error) };
  }
}
