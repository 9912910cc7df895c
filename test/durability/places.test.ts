import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { exportRecord } from '../../src/main/dataset/exportRecord.ts';
import { placeWarning } from '../../src/main/study/disk/placeWarning.ts';
import { openBackend } from '../support/openBackend.ts';
import { runPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { addSamples, openStudy, ramp, writeSimulated } from '../support/studyFixtures.ts';
import { editedStudy } from './editedStudy.ts';

const MOUNTS = {
  linux: String.raw`/dev/sda1 / ext4 rw 0 0
server:/home /home nfs4 rw 0 0
/dev/sdb1 /home/scratch xfs rw 0 0
systemd-1 /mnt/ward\0403 autofs rw 0 0
//server/ward /mnt/ward\0403 cifs rw 0 0
me@server: /mnt/far fuse.sshfs rw 0 0`,
  darwin: `/dev/disk3s1s1 on / (apfs, sealed, local, read-only, journaled)
//me@server/lab on /Volumes/Lab (old) (smbfs, nodev, nosuid, mounted by me)
/dev/disk4s1 on /Volumes/Stick (exfat, local, nodev)`,
};
const PRESENT = ['/data/shared/.stfolder', '/Users/me/Library/Mobile Documents/com~apple~CloudDocs/Documents'];

test.each([
  ['linux', '/data/study', undefined],
  ['linux', '/home/me/study', 'network disk (nfs4)'],
  ['linux', '/home/scratch/study', undefined],
  ['linux', '/homework/study', undefined],
  ['linux', '/mnt/ward 3/study', 'network disk (cifs)'],
  ['linux', '/mnt/far', 'network disk (fuse.sshfs)'],
  ['linux', '/data/shared/study', 'synced by Syncthing'],
  ['linux', '/data/dropbox-comparison/study', undefined],
  ['darwin', '/Volumes/Lab (old)/study', 'network disk (smbfs)'],
  ['darwin', '/Volumes/Stick/study', undefined],
  ['darwin', '/Users/me/Documents/study', 'synced by iCloud'],
  ['darwin', '/Users/me/Desktop/study', undefined],
  ['darwin', '/Users/me/Library/CloudStorage/Box-Box/study', 'synced by Box'],
  ['win32', 'C:\\Users\\me\\study', undefined],
  ['win32', '\\\\?\\C:\\study', undefined],
  ['win32', '\\\\server\\lab\\study', 'network disk (\\\\server\\lab)'],
  ['win32', '\\\\?\\UNC\\server\\lab\\study', 'network disk (\\\\server\\lab)'],
  ['win32', 'C:\\Users\\me\\OneDrive - Ward 3\\Documents\\study', 'synced by OneDrive'],
  ['win32', 'G:\\My Drive\\study', 'synced by Google Drive'],
])('on %s, the warning for %s is: %s', (platform, folder, expected) => {
  const exists = (path) => PRESENT.includes(path);
  const machine = { platform, home: '/Users/me', mountTable: () => MOUNTS[platform], realPath: String, exists };
  expect(placeWarning(folder, machine)).toEqual(expected && expect.stringContaining(expected));
});

test('a study in a synced folder, reached by a link, works with a warning in a command and in the app', async () => {
  const within = scratchFolder();
  const link = join(within, 'link');
  symlinkSync(await editedStudy([], join(within, 'Dropbox', 'study')), link, 'junction');
  const warning = expect.stringContaining('synced by Dropbox');
  expect(await runPinard(['study', 'list', link])).toMatchObject({ status: 0, stderr: warning });
  for (const args of [
    ['compare', link],
    ['train', '--network', 'unet', '--study', link, '--out', join(within, 'model')],
  ]) {
    expect(await runPinard(args)).toMatchObject({ stderr: warning });
  }
  const backend = openBackend(link);
  expect(await backend.call('workspace.get', {})).toMatchObject({ problem: null, warnings: [warning] });
});

test('zipped, unpacked elsewhere and without its sources, a study restores, extracts, checks and exports', async () => {
  const [before, after] = [scratchFolder(), scratchFolder()];
  const { path } = await writeSimulated(before, 'r1', { seconds: 6 });
  const succeed = async (...args) => expect(await runPinard(['study', ...args])).toMatchObject({ status: 0 });
  await succeed('import', join(before, 'étude'), path);
  await succeed('export', join(before, 'étude'), '--out', join(after, 'first'), '--keep-names');
  const files = readdirSync(join(before, 'étude'), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name));
  const zip = zipSync(Object.fromEntries(files.map((file) => [file.split('étude')[1], readFileSync(file)])));
  rmSync(before, { recursive: true });

  const moved = join(after, "l'étude 胎児 #2 %20 (copy)".normalize('NFD'));
  for (const [name, bytes] of Object.entries(unzipSync(zip))) {
    expect(name).toMatch(/^[\w./\\-]+$/);
    mkdirSync(dirname(join(moved, name)), { recursive: true });
    writeFileSync(join(moved, name), bytes);
  }
  await succeed('restore', moved);
  await succeed('extract', moved, '--method', 'template', '--threads', '1');
  await succeed('check', moved);
  await succeed('export', moved, '--out', join(after, 'second'), '--keep-names', '--beat-set', 'fqrs');
  for (const name of ['r1.dat', 'r1.fqrs']) {
    expect(readFileSync(join(after, 'second', name)).equals(readFileSync(join(after, 'first', name)))).toBe(true);
  }
});

test("a recording with the name of one of Windows' devices is exported under another", async () => {
  const study = openStudy();
  const { recordingId } = await addSamples(study, ramp(99), { name: 'Aux' });
  expect(await exportRecord(study, { recordingId, folder: scratchFolder() })).toMatchObject({ record: 'rec_Aux' });
});

test('an import that fails leaves no new study, and spares a folder or an empty study that was there', async () => {
  const within = scratchFolder();
  writeFileSync(join(within, 'bad.hea'), 'not a header');
  const empty = openStudy();
  empty.close();
  for (const folder of [join(within, 'new', 'study'), within, empty.folder]) {
    expect(await runPinard(['study', 'import', folder, join(within, 'bad.hea')])).toMatchObject({ status: 1 });
  }
  expect(readdirSync(within)).toEqual(['bad.hea']);
  expect(existsSync(join(empty.folder, 'study.sqlite'))).toBe(true);
});
