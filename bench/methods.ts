/**
 * The classical methods: accuracy and speed. `node bench/methods.ts PART…` runs the named parts alone. The parts
 * `detectors` and `preprocessing` are slow, and run only when they are named.
 */
import { parseArgs } from 'node:util';
import { byDetector, byPreprocessing, daisy, developmentSet, singleChannels } from './methods/accuracy.ts';
import { speed } from './methods/speed.ts';

const USUAL: Record<string, () => Promise<void>> = {
  development: developmentSet,
  channels: singleChannels,
  daisy,
  speed,
};
const PARTS: typeof USUAL = { ...USUAL, detectors: byDetector, preprocessing: byPreprocessing };

const { positionals } = parseArgs({ allowPositionals: true });
const unknown = positionals.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`There is no part "${unknown}". Choose from: ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}
for (const name of positionals.length > 0 ? positionals : Object.keys(USUAL)) await PARTS[name]();
