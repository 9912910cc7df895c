import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge, BridgeChannel } from '../main/api/bridge.ts';

function invoke<Answer>(channel: BridgeChannel, message: unknown): Promise<Answer> {
  return ipcRenderer.invoke(channel, message);
}

/** The page gets the message alone: the IPC event would hand it the whole of `ipcRenderer`. */
function listen<Message>(channel: BridgeChannel, listener: (message: Message) => void): () => void {
  const forward = (_event: unknown, message: Message): void => listener(message);
  ipcRenderer.on(channel, forward);
  return () => void ipcRenderer.removeListener(channel, forward);
}

// Each query on a screen listens for events, which passes the default limit of ten without any leak.
ipcRenderer.setMaxListeners(0);

contextBridge.exposeInMainWorld('pinard', {
  call: (name, input) => invoke('pinard:call', { name, input }),
  onEvent: (listener) => listen('pinard:event', listener),
  onMenu: (listener) => listen('pinard:menu', listener),
  setMenu: (commands) => invoke('pinard:set-menu', commands),
  chooseFiles: (title) => invoke('pinard:choose-files', title),
  chooseFolder: (title) => invoke('pinard:choose-folder', title),
  saveFile: (name, bytes) => invoke('pinard:save-file', { name, bytes }),
  pathOfFile: (file) => webUtils.getPathForFile(file),
} satisfies Bridge);
