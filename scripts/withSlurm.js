/** `node scripts/withSlurm.js COMMAND…` runs a command, such as `bash`, beside a Slurm cluster of its own on loopback. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { startCluster } from './slurm/startCluster.js';

const [command, ...args] = process.argv.slice(2);
if (!command) {
  console.error('Name a command to run beside the cluster, such as bash.');
  process.exit(2);
}

/** @type {import('node:child_process').ChildProcess | undefined} */
let child;
let isInterrupted = false;
// However the command ends, this script lives on to stop the cluster.
for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
  process.on(signal, () => {
    isInterrupted = true;
    child?.kill(signal);
  });
}

process.exitCode = 1;
try {
  const { env, stop } = await startCluster();
  try {
    if (!isInterrupted) {
      child = spawn(command, args, { env, stdio: 'inherit' });
      process.exitCode = (await once(child, 'exit'))[0] ?? 1;
    }
  } finally {
    await stop();
  }
} catch (error) {
  console.error(/** @type {Error} */ (error).message);
  process.exitCode = 1;
}
