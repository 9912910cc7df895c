/** SQLite's write-ahead log needs memory that all its users share, and files that nobody else copies or replaces. */
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { posix, win32 } from 'node:path';

/** What is asked of the operating system. */
export interface Machine {
  readonly platform: NodeJS.Platform;
  readonly home: string;
  /** `/proc/mounts` on Linux, and what `mount` prints on macOS. */
  mountTable(): string;
  /** Without links. On Windows, a mapped drive's letter gives way to its `\\server\share`. */
  realPath(path: string): string;
  exists(path: string): boolean;
}

const THIS_MACHINE: Machine = {
  platform: process.platform,
  home: homedir(),
  mountTable: () =>
    process.platform === 'linux'
      ? readFileSync('/proc/mounts', 'utf8')
      : execFileSync('/sbin/mount', { encoding: 'utf8', timeout: 2000 }),
  realPath: realpathSync.native,
  exists: existsSync,
};

const NETWORK_TYPE =
  /^(fuse\.)?(nfs\d?|cifs|smb\w*|afpfs|afs|webdav|davfs|9p|drvfs|vboxsf|vmhgfs.*|sshfs|rclone|s3fs|gcsfuse|gvfsd-fuse|ceph.*|glusterfs|lustre|gpfs|beegfs|panfs|wekafs)$/;
/** With an organisation's name after it, as in "OneDrive - Ward 3" and "Dropbox (Lab)". */
const SYNCED_NAME =
  /^(Dropbox|OneDrive|Google ?Drive|My Drive|Shared drives|iCloud ?Drive|Nextcloud|ownCloud|Box Sync|Seafile|SynologyDrive)( - .+| \(.+\))?$/i;
/** What a client keeps at the top of a folder that it syncs, whatever that is named. */
const SYNC_MARKS = {
  '.dropbox.cache': 'Dropbox',
  '.stfolder': 'Syncthing',
  '.nextcloudsync.log': 'Nextcloud',
  '.owncloudsync.log': 'ownCloud',
  '.tmp.driveupload': 'Google Drive',
};
const WAY_OUT = 'Close it and move it to a folder on a local disk';

/** Undefined if the folder seems to be an ordinary one on a local disk. */
export function placeWarning(folder: string, machine = THIS_MACHINE): string | undefined {
  try {
    const path = machine.realPath(folder);
    const service = syncService(path, machine);
    if (service) {
      return `${folder} is synced by ${service}, which can damage a study by copying or replacing its files while it is open. ${WAY_OUT} that is not synced.`;
    }
    const network = networkType(path, machine);
    return (
      network &&
      `${folder} is on a network disk (${network}), where a study is damaged if two machines open it at once. ${WAY_OUT}, or use it from one machine only.`
    );
  } catch {
    // A system that does not tell its mounts is no reason to keep a study closed.
    return undefined;
  }
}

function syncService(path: string, machine: Machine): string | undefined {
  const { basename, dirname, join } = machine.platform === 'win32' ? win32 : posix;
  for (let folder = path; folder !== dirname(folder); folder = dirname(folder)) {
    const [, named] = SYNCED_NAME.exec(basename(folder)) ?? [];
    const [, marked] = Object.entries(SYNC_MARKS).find(([mark]) => machine.exists(join(folder, mark))) ?? [];
    if (named ?? marked) return named?.replace(/^(My Drive|Shared drives)$/i, 'Google Drive') ?? marked;
  }
  return machine.platform === 'darwin' ? appleService(path, machine) : undefined;
}

function appleService(path: string, machine: Machine): string | undefined {
  const [top, second, third] = posix.relative(machine.home, path).split('/');
  if (top === 'Library' && second === 'CloudStorage') return third?.split('-')[0];
  const isInCloud = ['Desktop', 'Documents'].includes(top)
    ? machine.exists(posix.join(machine.home, 'Library/Mobile Documents/com~apple~CloudDocs', top))
    : top === 'Library' && second === 'Mobile Documents';
  return isInCloud ? 'iCloud' : undefined;
}

function networkType(path: string, machine: Machine): string | undefined {
  if (machine.platform === 'win32') return /^\\\\[^\\?.][^\\]*\\[^\\]+/.exec(path.replace(/^\\\\\?\\UNC/, '\\'))?.[0];
  const line = machine.platform === 'linux' ? /^\S+ (\S+) (\S+)/gm : / on (\/.*) \(([^,)]+).*\)$/gm;
  const holder = [...machine.mountTable().matchAll(line)]
    .map(([, point, type]) => ({ type, point: unescapeOctal(point).replace(/\/?$/, '/') }))
    .filter(({ point }) => `${path}/`.startsWith(point))
    // Of two mounts at one point, the later hides the earlier.
    .sort((a, b) => a.point.length - b.point.length)
    .at(-1);
  return holder && NETWORK_TYPE.test(holder.type) ? holder.type : undefined;
}

function unescapeOctal(text: string): string {
  return text.replace(/\\([0-7]{3})/g, (_, digits: string) => String.fromCharCode(parseInt(digits, 8)));
}
