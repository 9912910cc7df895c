// As much of Electron as Pinard uses, with the rules of order and of cloning that Electron's docs state. It runs the
// built preload script as a sandbox would, and takes its cues from the test that forked this process.
import assert from 'node:assert';
import { EventEmitter } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { compileFunction } from 'node:vm';

const given = JSON.parse(process.env.STAND_IN);
const seen = { dialogs: [], schemes: [], handedOver: null, menu: [], focusCount: 0, spelling: {} };
const handlers = new Map();
const hooks = {};
let ready = false;
let window;
let bridge;
let chosenPaths = [];

process.argv = ['electron', '.', ...given.args];
process.defaultApp = true;

/** Returns whether a listener prevented the event. */
function emit(emitter, name, details = {}, ...rest) {
  let prevented = false;
  emitter.emit(name, { ...details, preventDefault: () => (prevented = true) }, ...rest);
  return prevented;
}

// Electron holds `ready` back until the main module has run to its end, so a top-level await of it never returns.
const readiness = new Promise((resolve) => {
  process.once('stand-in:main-has-run', () => {
    if (given.openFile) emit(app, 'open-file', {}, given.openFile);
    ready = true;
    resolve();
  });
});

export const app = Object.assign(new EventEmitter(), {
  isPackaged: false,
  whenReady: () => readiness,
  getPath: (name) => given.paths[name],
  setPath: (_name, path) => assert(existsSync(path)),
  setAboutPanelOptions() {},
  requestSingleInstanceLock(data) {
    seen.handedOver = data;
    return !given.isSecond;
  },
  quit: () => emit(app, 'will-quit') || app.exit(0),
  exit: (code) => process.send({ exiting: seen.handedOver }, () => process.exit(code)),
});

export const protocol = {
  registerSchemesAsPrivileged(schemes) {
    assert(!ready);
    seen.schemes = schemes;
  },
  handle(scheme, handler) {
    assert(ready && seen.schemes.some((known) => known.scheme === scheme && known.privileges.standard));
    hooks.protocol = handler;
  },
};

export const session = {
  get defaultSession() {
    assert(ready);
    return Object.assign(new EventEmitter(), {
      setPermissionRequestHandler: (handler) => (hooks.permissionRequest = handler),
      setPermissionCheckHandler: (handler) => (hooks.permissionCheck = handler),
      setSpellCheckerEnabled: (enabled) => (seen.spelling.enabled = enabled),
      setSpellCheckerLanguages: (languages) => (seen.spelling.languages = languages),
      webRequest: { onBeforeRequest: (handler) => (hooks.request = handler) },
    });
  },
};

export const nativeTheme = { shouldUseDarkColors: false };
export const Menu = { buildFromTemplate: (template) => template, setApplicationMenu: (menu) => (seen.menu = menu) };
export const ipcMain = {
  handle(channel, handler) {
    assert(!handlers.has(channel));
    handlers.set(channel, handler);
  },
};
export const dialog = {
  showOpenDialog: async () => ({ canceled: chosenPaths.length === 0, filePaths: chosenPaths }),
  showSaveDialog: async () => ({ canceled: chosenPaths.length === 0, filePath: chosenPaths[0] ?? '' }),
  showMessageBox: async (...args) => ({ response: seen.dialogs.push(args.at(-1).message) && 0 }),
};

async function invoke(channel, message, frame = { url: window.url, parent: null }) {
  const event = { sender: window.webContents, senderFrame: frame };
  return structuredClone(await handlers.get(channel)(event, structuredClone(message)));
}

export class BrowserWindow extends EventEmitter {
  ipcRenderer = Object.assign(new EventEmitter(), { invoke });
  webContents = Object.assign(new EventEmitter(), {
    send: (channel, message) => this.ipcRenderer.emit(channel, {}, structuredClone(message)),
    setWindowOpenHandler: (handler) => (hooks.windowOpen = handler),
    isDestroyed: () => false,
  });

  constructor(options) {
    super();
    assert(ready && existsSync(options.icon));
    seen.webPreferences = options.webPreferences;
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- the app has one window
    window = this;
  }

  isDestroyed = () => false;
  isMinimized = () => false;
  focus = () => seen.focusCount++;

  async loadURL(url) {
    if (given.failToLoad) throw new Error('ERR_FAILED');
    assert.equal((await hooks.protocol(new Request(url))).status, 200);
    this.url = url;
    const electron = {
      ipcRenderer: this.ipcRenderer,
      contextBridge: { exposeInMainWorld: (name, api) => (bridge = { [name]: api }.pinard) },
      webUtils: {},
    };
    const preload = compileFunction(readFileSync(seen.webPreferences.preload, 'utf8'), ['require']);
    preload((name) => (name === 'electron' ? electron : assert.fail(`A sandboxed preload cannot load ${name}.`)));
    bridge.onEvent((message) => process.send({ push: 'onEvent', message }));
    bridge.onMenu((message) => process.send({ push: 'onMenu', message }));
  }
}

const flatten = (items) => items.flatMap((item) => [item, ...flatten(item.submenu ?? [])]);

const CUES = {
  bridge: (method, ...args) => bridge[method](...args),
  invoke,
  seen: () => JSON.parse(JSON.stringify({ ...seen, menu: flatten(seen.menu).map((item) => item.label) })),
  choose: (paths) => (chosenPaths = paths),
  clickMenu: (label) =>
    flatten(seen.menu)
      .find((item) => item.label === label)
      .click(),
  emit: (name, ...args) => emit(app, name, {}, ...args),
  async get(url) {
    const response = await hooks.protocol(new Request(url));
    return { status: response.status, headers: Object.fromEntries(response.headers), body: await response.text() };
  },
  attempt: async (url) => ({
    navigates: !emit(window.webContents, 'will-frame-navigate', { url }),
    opensWindow: hooks.windowOpen({ url }).action !== 'deny',
    requests: !(await new Promise((answer) => hooks.request({ url }, answer))).cancel,
    permitted: hooks.permissionCheck() || (await new Promise((answer) => hooks.permissionRequest({}, 'media', answer))),
  }),
};

process.on('message', async ({ id, cue, args }) => {
  try {
    process.send({ id, value: await CUES[cue](...args) });
  } catch (error) {
    process.send({ id, error: error.message });
  }
});
