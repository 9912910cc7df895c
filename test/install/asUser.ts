import { execFile } from 'node:child_process';
import { delimiter, dirname } from 'node:path';
import { promisify } from 'node:util';
import { scratchFolder } from '../support/scratchFolder.ts';

const USER_NODE = process.env.PINARD_USER_NODE;

/** A shell's environment: without what `npm run` adds, such as this clone's own Node and tools. */
export function userEnvironment() {
  const kept = Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cache)$)|NODE_ENV$)/.test(name),
  );
  const folders = process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'));
  return {
    ...Object.fromEntries(kept),
    PATH: [dirname(USER_NODE), ...folders].join(delimiter),
    PINARD_HOME: scratchFolder(),
  };
}

/** Runs a command, and resolves with its standard output. It rejects unless the command succeeds. */
export async function run(cwd, program, ...args) {
  return (await promisify(execFile)(program, args, { cwd, env: userEnvironment(), maxBuffer: 1 << 26 })).stdout;
}
