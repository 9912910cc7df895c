import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { parseLaunch } from '../../src/main/desktop/launch.ts';
import { menuTemplate } from '../../src/main/desktop/menuTemplate.ts';
import { BUILT_PAGE_URL, isOwnSender, mayRequest } from '../../src/main/desktop/ownPage.ts';

describe('a launch', () => {
  const cwd = resolve('ward');

  test.each([
    [['electron', '.'], true, null, []],
    [['electron', '.', '--study', 'my study', 'a.edf', '../b.hea'], true, 'my study', ['a.edf', '../b.hea']],
    [['electron', '--inspect=9229', '.', '--no-sandbox', 'a.edf', '--study=s'], true, 's', ['a.edf']],
    [['Pinard.exe', '--allow-file-access-from-files', 'a.edf'], false, null, ['a.edf']],
    [['Pinard', '--', '--odd name.edf'], false, null, ['--odd name.edf']],
    [['pinard-desktop', pathToFileURL(resolve(cwd, 'é 1.edf')).href], false, null, ['é 1.edf']],
    [['Pinard', '--study'], false, null, []],
  ])('%j gives its study and files, from the working folder', (argv, namesAppFolder, study, files) => {
    expect(parseLaunch(argv, cwd, namesAppFolder)).toEqual({
      study: study && resolve(cwd, study),
      files: files.map((file) => resolve(cwd, file)),
    });
  });
});

describe('the page', () => {
  const contents = {};
  const top = { url: BUILT_PAGE_URL, parent: null };

  test('may use the bridge from its top frame', () => {
    expect(isOwnSender({ sender: contents, senderFrame: top }, contents, BUILT_PAGE_URL)).toBe(true);
  });

  test.each([
    ['another window', {}, top],
    ['a frame that is gone', contents, null],
    ['an inner frame', contents, { ...top, parent: top }],
    ['another host', contents, { ...top, url: 'pinard://app.invalid/index.html' }],
    ['a file', contents, { ...top, url: 'file:///index.html' }],
    ['no address', contents, { ...top, url: '' }],
  ])('is not taken for %s', (_what, sender, senderFrame) => {
    expect(isOwnSender({ sender, senderFrame }, contents, BUILT_PAGE_URL)).toBe(false);
  });

  test('reaches the development server only when it came from there', () => {
    const server = 'http://localhost:5173';
    expect(mayRequest('ws://localhost:5173/?token=1', server)).toBe(true);
    expect(mayRequest('http://localhost:5174/', server)).toBe(false);
    expect(mayRequest(server, BUILT_PAGE_URL)).toBe(false);
  });
});

describe('the menu', () => {
  const flatten = (items) => items.flatMap((item) => [item, ...flatten(item.submenu ?? [])]);
  const command = (id, keys, enabled = true) => ({ id, label: id, group: 'Beats', keys, enabled });
  function menu(commands, isMac = false) {
    const done = [];
    const note = (what) => done.push(what);
    const recentStudies = [{ name: 'R&D', folder: 'labs/R&D' }];
    const sources = { isMac, isDevelopment: false, commands, recentStudies, runCommand: note, openStudy: note };
    return { items: flatten(menuTemplate(sources)), done };
  }

  test.each([true, false])('has one Undo, which asks the page and leaves it the key (macOS: %s)', (isMac) => {
    const { items, done } = menu([command('edit.undo', ['Mod+Z'], false)], isMac);
    const undos = items.filter((item) => item.id === 'edit.undo' || item.role === 'undo' || item.role === 'editMenu');
    expect(undos).toMatchObject([{ enabled: true, accelerator: 'CommandOrControl+Z', registerAccelerator: false }]);
    undos[0].click();
    expect(done).toEqual(['edit.undo']);
  });

  test('binds no plain key, and spells chords as Electron does', () => {
    const { items } = menu([
      command('verify', ['V']),
      command('in', ['Mod++']),
      command('far', ['Mod+ArrowLeft'], false),
    ]);
    expect(items.find((item) => item.id === 'verify')).toMatchObject({ label: 'verify (V)' });
    expect(items.find((item) => item.id === 'verify')).not.toHaveProperty('accelerator');
    expect(items.find((item) => item.id === 'in').accelerator).toBe('CommandOrControl+Plus');
    expect(items.find((item) => item.id === 'far')).toMatchObject({
      accelerator: 'CommandOrControl+Left',
      enabled: false,
    });
  });

  test('opens a recent study, whose & is no mnemonic', () => {
    const { items, done } = menu([]);
    items.find((item) => item.label === 'labs/R&&D').click();
    expect(done).toEqual(['labs/R&D']);
  });
});
