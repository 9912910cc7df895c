/** npm runs this before it packs Pinard, which it also does for a git URL, and after a plain `npm ci` in a clone. */
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installAndBuild } from './installAndBuild.js';
import { ROOT } from './project.js';

const npmHasInstalled =
  ['ci', 'install'].includes(process.env.npm_command ?? '') && existsSync(join(ROOT, 'node_modules', 'electron-vite'));
installAndBuild({ offerCuda: false, npmHasInstalled });
readyOnnxruntimeForBundling();
const { writeDeclarations } = await import('./writeDeclarations.js');
writeDeclarations(join(ROOT, 'out', 'types'));

/**
 * onnxruntime's install script downloads its CUDA provider on every Linux PC, and where it cannot, the whole
 * installation fails. A package cannot turn off the script of a dependency, so Pinard bundles a copy that has none.
 */
function readyOnnxruntimeForBundling() {
  const path = join(ROOT, 'node_modules', 'onnxruntime-node', 'package.json');
  const { scripts, ...manifest } = JSON.parse(readFileSync(path, 'utf8'));
  // A provider that was fetched for this machine stays here.
  const files = ['bin', 'dist', 'lib', 'script', '!bin/**/libonnxruntime_providers_*'];
  writeFileSync(`${path}.new`, `${JSON.stringify({ ...manifest, files }, null, 2)}\n`);
  renameSync(`${path}.new`, path);
}
