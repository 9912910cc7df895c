/** What the desktop shell's preload script gives the page, as `window.pinard`. A browser has none. */
import type { ApiEvent } from './model.ts';

/** A failure crosses as a value, since Electron would wrap a thrown error's message in text of its own. */
export type CallResult =
  { readonly ok: true; readonly value: unknown } | { readonly ok: false; readonly message: string };

/** One of the page's commands, as the native menu shows it. */
export interface MenuCommand {
  readonly id: string;
  readonly label: string;
  readonly group: string;
  readonly keys: readonly string[];
  readonly enabled: boolean;
}

export interface Bridge {
  call(name: string, input: unknown): Promise<CallResult>;
  /** Returns a function that stops the listening. */
  onEvent(listener: (event: ApiEvent) => void): () => void;
  /** Receives the id of each command chosen in the native menu. Returns a function that stops the listening. */
  onMenu(listener: (commandId: string) => void): () => void;
  setMenu(commands: readonly MenuCommand[]): Promise<void>;
  /** Empty if the user cancels. */
  chooseFiles(title: string): Promise<string[]>;
  /** Null if the user cancels. */
  chooseFolder(title: string): Promise<string | null>;
  /** Asks where, then writes. The value is the path, or null if the user cancels. */
  saveFile(name: string, bytes: Uint8Array): Promise<CallResult>;
  /** Where a dropped file lies, or '' if it is not on disk. */
  pathOfFile(file: File): string;
}

/** The IPC channels. A type, so that the preload script shares it without importing any of the back end. */
export type BridgeChannel =
  | 'pinard:call'
  | 'pinard:event'
  | 'pinard:menu'
  | 'pinard:set-menu'
  | 'pinard:choose-files'
  | 'pinard:choose-folder'
  | 'pinard:save-file';

declare global {
  interface Window {
    readonly pinard?: Bridge;
  }
}
