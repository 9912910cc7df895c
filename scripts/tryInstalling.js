/** `npm run test:install [-- VITEST ARGUMENTS]`: installs the last commit as a user would, and uses it. */
import { bundledRuntime } from '../bin/runtime.js';
import { installAndBuild } from './installAndBuild.js';
import { step, tool, toolEnvironment } from './project.js';

installAndBuild({ offerCuda: false });
// The tests themselves need Pinard's own Node. What they install gets the Node and npm that ran this script.
const env = { ...toolEnvironment(), PINARD_USER_NODE: process.env.npm_node_execpath ?? process.execPath };
const vitest = tool('vitest', ['run', '--mode', 'install', '--reporter', 'verbose', ...process.argv.slice(2)]);
step('The test of installing', bundledRuntime(), vitest, { env });
