import { readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { textFile } from '../../src/core/formats/encodedFiles.ts';
import { writeFiles } from '../../src/main/files/writeFiles.ts';
import { scratchFolder } from '../support/scratchFolder.ts';

vi.mock('node:fs', async (original) => {
  const fs = await original();
  return { ...fs, renameSync: vi.fn(fs.renameSync) };
});

/** Writes a file while its first rename is refused, as by a virus scanner. */
function writeWhileHeld(platform, folder) {
  const own = process.platform;
  Object.defineProperty(process, 'platform', { value: platform });
  onTestFinished(() => void Object.defineProperty(process, 'platform', { value: own }));
  vi.mocked(renameSync).mockImplementationOnce(() => {
    throw Object.assign(new Error('held open'), { code: 'EPERM' });
  });
  return writeFiles(folder, [textFile('a.txt', 'whole')]);
}

test('a refused rename is tried again on Windows', async () => {
  const folder = scratchFolder();
  await writeWhileHeld('win32', folder);
  expect(readFileSync(join(folder, 'a.txt'), 'utf8')).toBe('whole');
});

test('elsewhere it fails at once, and leaves nothing', async () => {
  const folder = scratchFolder();
  await expect(writeWhileHeld('linux', folder)).rejects.toThrow('held open');
  expect(readdirSync(folder)).toEqual([]);
});
