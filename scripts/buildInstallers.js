/** `npm run installers [-- --dir]`: this system's installers in `dist`, or with `--dir` only the app's folder. */
import { bundledRuntime } from '../bin/runtime.js';
import { installAndBuild } from './installAndBuild.js';
import { step, tool, toolEnvironment } from './project.js';

const args = process.argv.slice(2);
// No flag chooses another system: electron-builder.yml takes the native binaries of the one that builds.
const unknown = args.find((flag) => flag !== '--dir');
if (unknown) {
  console.error(`There is no option "${unknown}", only --dir. Build each system's installers on that system.`);
  process.exit(2);
}

installAndBuild({ offerCuda: false });
const builder = tool('electron-builder', ['--publish', 'never', ...args]);
step('Building the installers', bundledRuntime(), builder, { env: toolEnvironment() });
