import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** better-sqlite3 crashes under Node 20, so Pinard brings a newer Node along as the npm package `node`. */
const OLDEST_NODE = 24;

export function isCurrentRuntime() {
  return parseInt(process.versions.node) >= OLDEST_NODE;
}

/** The path of the Node that Pinard brings along. */
export function bundledRuntime() {
  const manifest = createRequire(import.meta.url).resolve('node/package.json');
  return join(dirname(manifest), 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
}
