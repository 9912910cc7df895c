import { join } from 'node:path';
import asc from 'assemblyscript/asc';
import { ROOT } from './project.js';

export const BINARY_PATH = join(ROOT, 'src/core/kernels/binary.ts');

/** Memory that is never touched costs nothing, but once it has grown V8 checks each access to any typed array. */
const INITIAL_PAGES = 1024;
/** With --debug, profiles and stack traces name the functions. */
const OPTIONS =
  `-O3 --runtime stub --enable simd --noAssert --use abort= --debug --bindings raw --initialMemory ${INITIAL_PAGES}`.split(
    ' ',
  );

/** The text of `BINARY_PATH`: the WebAssembly made of `kernels`, and the signatures of what it exports. */
export async function compileKernels() {
  /** @type {Record<string, string | Uint8Array>} */
  const files = {};
  const { error, stderr } = await asc.main(['kernels/index.ts', '--baseDir', ROOT, '-o', 'kernels.wasm', ...OPTIONS], {
    writeFile: (name, contents) => void (files[name] = contents),
  });
  if (error) throw new Error(`The kernels do not compile.\n${stderr.toString()}`);
  const signatures = [...String(files['kernels.d.ts']).matchAll(/^\s*export function (\w+\(.*);$/gm)].map(
    ([, signature]) => `  ${signature.replaceAll(/__\w+<\w+>/g, 'number')};`,
  );
  return [
    '// Written by `npm run build-kernels` from the source in kernels/. Lists are passed by their address.',
    'export interface Kernels {',
    '  readonly memory: { readonly buffer: ArrayBuffer };',
    ...signatures,
    '}',
    '',
    `export const BASE64: string = '${Buffer.from(files['kernels.wasm']).toString('base64')}';`,
    '',
  ].join('\n');
}
