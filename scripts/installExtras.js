/** What only some machines can use. Neither part is needed to run Pinard, so a failure only warns. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './project.js';

/** On Linux itself and under WSL; the same as in src/neural/engines/machine.ts. */
const NVIDIA_FILES = ['/proc/driver/nvidia/version', '/dev/nvidiactl', '/usr/lib/wsl/lib/libcuda.so.1'];
/** For a download that nobody asked for. */
const PATIENCE_MS = 180_000;
const TENSORFLOW = '@tensorflow/tfjs-node-gpu';

/** Whether onnxruntime's CUDA provider is of use here, and has not been declined. */
export function wantsCudaProvider() {
  const isLinuxPc = process.platform === 'linux' && process.arch === 'x64';
  return isLinuxPc && process.env.ONNXRUNTIME_NODE_INSTALL !== 'skip' && NVIDIA_FILES.some((file) => existsSync(file));
}

/**
 * Runs onnxruntime's own install script, which downloads the provider.
 * @param {{asked: boolean}} options Unasked, it is tried once after each installation, and not for long.
 * @param {string} [root]
 * @returns {boolean} False if it was tried and failed.
 */
export function fetchCudaProvider({ asked }, root = ROOT) {
  const folder = join(root, 'node_modules', 'onnxruntime-node');
  const stamp = join(folder, '.pinard-cuda-tried');
  if (!asked && existsSync(stamp)) return true;
  writeFileSync(stamp, '');
  console.error("Fetching onnxruntime's CUDA provider. Ctrl+C skips it; all else is ready…");
  const { status, stderr, error } = spawnSync(process.execPath, [join(folder, 'script', 'install.js')], {
    env: { ...process.env, ONNXRUNTIME_NODE_INSTALL: 'true' },
    encoding: 'utf8',
    timeout: asked ? undefined : PATIENCE_MS,
  });
  if (status === 0) return true;
  const cause = error ? 'it took too long' : (/^\w*Error.*/m.exec(stderr)?.[0] ?? 'no cause was given');
  console.error(
    `warning: the CUDA provider could not be fetched (${cause}). Networks run without it. ` +
      'To try again: npm run setup -- --cuda',
  );
  return false;
}

/**
 * Installs the tensorflow engine's package in a folder of its own, which the next `npm ci` leaves alone.
 * @returns {boolean} Whether it succeeded.
 */
export function installTensorflow() {
  const folder = join(ROOT, '.tensorflow');
  const { peerDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, 'package.json'),
    JSON.stringify({ private: true, dependencies: { [TENSORFLOW]: peerDependencies[TENSORFLOW] } }),
  );
  console.error(`Installing ${TENSORFLOW}, which downloads libtensorflow…`);
  // On Windows npm is a batch file, which only a shell can start. The arguments are constants.
  const { status } = spawnSync('npm', ['install', '--prefix', '.', '--no-audit', '--no-fund', '--loglevel=error'], {
    cwd: folder,
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32',
  });
  if (status === 0) return true;
  rmSync(folder, { recursive: true, force: true });
  console.error(
    `warning: ${TENSORFLOW} could not be installed; the cause is above. The default engine works without it.`,
  );
  return false;
}
