import { existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { bundledRuntime } from '../bin/runtime.js';
import { ROOT, step } from './project.js';

/** The folder of the demo study, which is made on first use and keeps its edits after that. */
export function demoStudy() {
  const folder = process.env.PINARD_DEMO ?? join(ROOT, '.demo', 'Demo study');
  if (existsSync(folder)) return folder;
  console.error('Making the demo study: simulating 20 minutes, then finding the beats…');
  const scratch = `${folder}.unfinished`;
  const study = join(scratch, 'study');
  rmSync(scratch, { recursive: true, force: true });
  for (const args of [
    ['simulate', '--preset', 'demo', '--seed', '1', '--out', scratch],
    ['study', 'import', study, join(scratch, 'sim.hea')],
    ['study', 'extract', study],
  ]) {
    step('Making the demo study', bundledRuntime(), [join(ROOT, 'bin', 'pinard.js'), ...args], {
      stdio: ['ignore', 'ignore', 2],
    });
  }
  renameSync(study, folder);
  rmSync(scratch, { recursive: true });
  return folder;
}
