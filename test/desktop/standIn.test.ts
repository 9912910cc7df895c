import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../../scripts/findBrowser.js';
import { simulatedFile } from '../library/simulatedFile.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { startDesktop } from './startDesktop.ts';

const PATIENT = { timeout: 20_000 };
const READY = 'Pinard is ready\n';

async function extractedNames(desktop) {
  const recordings = await desktop.call('recordings.list').catch(() => []);
  return recordings.filter(({ extracted }) => extracted).map(({ name }) => name);
}

test('files go to a default study, then to the last one, then to the one that a second start names', async () => {
  const folder = scratchFolder();
  for (const seed of [1, 2, 3]) await simulatedFile(folder, `r${seed}.edf`, seed);
  const first = await startDesktop(folder, ['r1.edf']);
  expect(first.stdout).toBe(READY);
  await expect.poll(() => extractedNames(first), PATIENT).toEqual(['r1']);
  const { study } = await first.call('workspace.get');
  expect(study.folder).toContain(join(basename(folder), 'Documents', 'Pinard study'));
  expect(await first.quit()).toBe(0);

  const again = await startDesktop(folder, [], { openFile: join(folder, 'r2.edf') });
  await expect.poll(() => extractedNames(again), PATIENT).toEqual(['r1', 'r2']);

  const second = await startDesktop(folder, ['--study', 'other', 'r3.edf'], { isSecond: true });
  expect([await second.status, second.stdout]).toEqual([0, READY]);
  await again.cue('emit', 'second-instance', [], '', second.handedOver);
  await expect.poll(() => extractedNames(again), PATIENT).toEqual(['r3']);
  expect((await again.call('workspace.get')).study.name).toBe('other');
});

test('a study that cannot open is reported, and its files go nowhere else', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'taken'), '');
  const desktop = await startDesktop(folder, ['--study', 'taken', 'r1.edf']);
  await expect
    .poll(async () => (await desktop.cue('seen')).dialogs, PATIENT)
    .toEqual([expect.stringContaining('taken')]);
  expect((await desktop.call('workspace.get')).study).toBeNull();
});

test('a window that does not load ends the app without the ready line', async () => {
  const desktop = await startDesktop(scratchFolder(), [], { failToLoad: true });
  expect([await desktop.status, desktop.stdout]).toEqual([1, '']);
  expect(desktop.stderr).toContain('ERR_FAILED');
});

test('the page is confined, and its messages are checked', async () => {
  const { cue, call } = await startDesktop(scratchFolder());
  expect(await cue('seen')).toMatchObject({
    webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false },
    spelling: { enabled: false, languages: [] },
  });
  const nothing = { navigates: false, opensWindow: false, requests: false, permitted: false };
  expect(await cue('attempt', 'https://example.invalid/')).toEqual(nothing);

  const policy = (await cue('get', 'pinard://app/index.html')).headers['content-security-policy'];
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toContain('unsafe');
  for (const url of ['pinard://app/../main/cli.js', 'pinard://app/..%2Fmain%2Fcli.js', 'pinard://other/index.html']) {
    expect((await cue('get', url)).status).toBe(404);
  }

  const stranger = { url: 'https://example.invalid/', parent: null };
  await expect(cue('invoke', 'pinard:call', { name: 'workspace.get', input: {} }, stranger)).rejects.toThrow(
    /own page/,
  );
  await expect(cue('bridge', 'setMenu', [{ role: 'quit' }])).rejects.toThrow(/label/);
  await expect(call('workspace.openStudy', { folder: 7 })).rejects.toThrow(/folder .* not valid/);
});

/** Shows the app's page in Chromium, with every request and bridge call answered by the stand-in. */
async function showPage(desktop) {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.route('**', async (route) =>
    route.fulfill(await desktop.cue('get', `pinard://app${new URL(route.request().url()).pathname}`)),
  );
  await page.exposeFunction('overBridge', (...args) => desktop.cue('bridge', ...args));
  await page.addInitScript(() => {
    const listen = (type) => (listener) => {
      const forward = (event) => listener(event.detail);
      addEventListener(type, forward);
      return () => removeEventListener(type, forward);
    };
    window.pinard = { onEvent: listen('onEvent'), onMenu: listen('onMenu') };
    for (const method of ['call', 'setMenu', 'chooseFiles', 'chooseFolder']) {
      window.pinard[method] = (...args) => window.overBridge(method, ...args);
    }
  });
  desktop.child.on('message', (sent) => {
    if (!sent.push) return;
    page
      .evaluate(({ push, message }) => dispatchEvent(new CustomEvent(push, { detail: message })), sent)
      .catch(() => undefined);
  });
  await page.goto('http://localhost/index.html');
  return page;
}

test('the save dialog writes what the page hands it, and only where the user chose', async () => {
  const folder = scratchFolder();
  const { cue } = await startDesktop(folder);
  const save = () => cue('bridge', 'saveFile', '../table.csv', Uint8Array.of(1, 2, 3));
  expect(await save()).toEqual({ ok: true, value: null });
  await cue('choose', [join(folder, 'chosen.csv')]);
  expect(await save()).toEqual({ ok: true, value: join(folder, 'chosen.csv') });
  expect([...readFileSync(join(folder, 'chosen.csv'))]).toEqual([1, 2, 3]);
  await cue('choose', [folder]);
  expect(await save()).toEqual({ ok: false, message: expect.stringContaining('is a folder') });
});

test('the native menu and dialogs create a study and import into it, and Undo there undoes typing', async () => {
  const folder = scratchFolder();
  const desktop = await startDesktop(folder);
  const page = await showPage(desktop);
  await page.getByText('Start with a study').waitFor();
  await expect.poll(async () => (await desktop.cue('seen')).menu, PATIENT).toContain('Import files…');
  await desktop.cue('choose', [folder]);
  await page.getByRole('button', { name: 'New study' }).click();
  await page.getByLabel('Name').fill('ward');
  await page.getByRole('button', { name: 'Change…' }).click();
  await page.getByText(basename(folder)).waitFor();
  await page.getByRole('button', { name: 'Create' }).click();
  await page.getByText('No recordings yet').waitFor();

  await desktop.cue('choose', [await simulatedFile(folder, 'a.edf', 1), await simulatedFile(folder, 'b.edf', 2)]);
  await desktop.cue('clickMenu', 'Import files…');
  await page.getByText('2 recordings').waitFor();

  await page.getByLabel('Search').pressSequentially('x');
  await page.getByText('Nothing matches').waitFor();
  await desktop.cue('clickMenu', 'Undo');
  await expect.poll(() => page.getByLabel('Search').inputValue(), PATIENT).toBe('');
});
