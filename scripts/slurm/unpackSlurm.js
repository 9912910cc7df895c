import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../project.js';

/** These are fetched even where they are installed. Of what they depend on, apt fetches what this machine lacks. */
const PACKAGES = 'slurm-wlm slurmctld slurmd slurm-client slurm-wlm-basic-plugins munge libnss-wrapper'.split(' ');

/**
 * Unpacks Debian's Slurm into `.slurm`, once. Nothing is installed, so it needs no root and starts no service.
 * @returns {string} The folder that holds the packages' `usr`.
 */
export function unpackSlurm() {
  const home = join(ROOT, '.slurm');
  const unpacked = join(home, 'root');
  if (existsSync(unpacked)) return unpacked;
  console.error("Fetching Debian's slurm-wlm…");
  rmSync(home, { recursive: true, force: true });
  const work = join(home, 'work');
  const [lists, archives, files] = ['lists', 'archives', 'files'].map((name) => join(work, name));
  for (const folder of [lists, archives]) mkdirSync(join(folder, 'partial'), { recursive: true });
  const settings = [`Dir::State::Lists=${lists}`, `Dir::Cache=${work}`, 'Debug::NoLocking=1'];
  const apt = ['-qq', ...settings.flatMap((setting) => ['-o', setting])];
  run('apt-get', [...apt, 'update']);
  run('apt-get', [...apt, 'install', '--download-only', '--reinstall', '--no-install-recommends', ...PACKAGES]);
  for (const name of readdirSync(archives).filter((file) => file.endsWith('.deb'))) {
    run('dpkg-deb', ['--extract', join(archives, name), files]);
  }
  renameSync(files, unpacked);
  rmSync(work, { recursive: true });
  return unpacked;
}

/**
 * @param {string} command
 * @param {string[]} args
 */
function run(command, args) {
  try {
    execFileSync(command, args, { stdio: 'pipe' });
  } catch (cause) {
    throw new Error(`Slurm could not be fetched, which needs Debian and its package servers: ${cause}`, { cause });
  }
}
