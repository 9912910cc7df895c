/** `npm run setup [-- [--cuda] [--tensorflow]]` */
import { installAndBuild } from './installAndBuild.js';
import { fetchCudaProvider, installTensorflow } from './installExtras.js';

const EXTRAS = { '--cuda': () => fetchCudaProvider({ asked: true }), '--tensorflow': installTensorflow };

const asked = process.argv.slice(2);
const unknown = asked.find((flag) => !Object.hasOwn(EXTRAS, flag));
if (unknown) {
  console.error(`Set-up has no option "${unknown}". It takes ${Object.keys(EXTRAS).join(' and ')}.`);
  process.exit(2);
}

installAndBuild({ offerCuda: asked.length === 0 });
for (const [flag, install] of Object.entries(EXTRAS)) {
  if (asked.includes(flag) && !install()) process.exitCode = 1;
}
