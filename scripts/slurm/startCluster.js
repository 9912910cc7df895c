import { spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { unpackSlurm } from './unpackSlurm.js';

const PATIENCE_MS = 60_000;

/**
 * Starts a Slurm cluster of one node with two cores, as this user, with a key of its own, on 127.0.0.1.
 * @returns {Promise<{env: NodeJS.ProcessEnv, stop(): Promise<void>}>} Slurm's commands work in `env`.
 */
export async function startCluster() {
  const usr = join(unpackSlurm(), 'usr');
  const folder = mkdtempSync(join(tmpdir(), 'pinard-slurm-'));
  const at = (/** @type {string} */ name) => join(folder, name);
  const [libraries] = readdirSync(join(usr, 'lib'))
    .map((name) => join(usr, 'lib', name))
    .filter((path) => existsSync(join(path, 'slurm-wlm')));
  const ports = await freePorts(2);
  for (const name of ['state', 'spool']) mkdirSync(at(name));
  writeFileSync(at('munge.key'), randomBytes(128), { mode: 0o600 });
  writeFileSync(at('slurm.conf'), configuration(folder, join(libraries, 'slurm-wlm'), ports));
  const env = {
    ...process.env,
    PATH: `${join(usr, 'bin')}:${process.env.PATH}`,
    LD_LIBRARY_PATH: [libraries, join(libraries, 'slurm-wlm'), process.env.LD_LIBRARY_PATH].filter(Boolean).join(':'),
    SLURM_CONF: at('slurm.conf'),
  };
  // Slurm listens on every address or on that of the host's name, so the daemons are told that the host is 127.0.0.1.
  const daemonEnv = { ...env, LD_PRELOAD: 'libnss_wrapper.so', NSS_WRAPPER_HOSTNAME: '127.0.0.1' };
  const log = openSync(at('log'), 'a');
  /** @type {import('node:child_process').ChildProcess[]} */
  const daemons = [];
  const isRunning = (/** @type {(typeof daemons)[0]} */ daemon) => daemon.exitCode === null && !daemon.signalCode;
  const ask = (/** @type {string[]} */ ...[command, ...args]) =>
    spawnSync(command, args, { env, encoding: 'utf8' }).stdout.trim();

  /** @param {string[]} call */
  function start(...[name, ...args]) {
    // Debian adds "-wlm" to the names in some releases.
    const [program] = [name, `${name}-wlm`].map((file) => join(usr, 'sbin', file)).filter(existsSync);
    // Detached, so that Ctrl+C leaves them to cancel the jobs first.
    daemons.push(spawn(program, args, { env: daemonEnv, stdio: ['ignore', log, log], detached: true }));
  }

  /** @param {() => boolean} holds */
  async function until(holds) {
    for (const startMs = Date.now(); !holds(); await sleep(100)) {
      if (daemons.every(isRunning) && Date.now() - startMs < PATIENCE_MS) continue;
      throw new Error(`The Slurm cluster failed. Its log:\n${readFileSync(at('log'), 'utf8')}`);
    }
  }

  async function endDaemons() {
    for (const daemon of daemons.toReversed().filter(isRunning)) {
      daemon.kill('SIGKILL');
      await once(daemon, 'exit');
    }
    rmSync(folder, { recursive: true, force: true });
  }

  async function stop() {
    ask('scancel', '--partition=main');
    await until(() => ask('squeue', '--noheader') === '').finally(endDaemons);
  }

  try {
    const files = { socket: 'munge.socket', 'key-file': 'munge.key', 'pid-file': 'munge.pid', 'seed-file': 'seed' };
    start('munged', '--foreground', '--force', ...Object.entries(files).map(([flag, name]) => `--${flag}=${at(name)}`));
    await until(() => existsSync(at('munge.socket')));
    start('slurmctld', '-D', '-i');
    await until(() => ask('scontrol', 'ping').includes('UP'));
    const [stepDaemon] = readdirSync(join(usr, 'sbin')).filter((name) => name.startsWith('slurmstepd'));
    start('slurmd', '-D', '-N', 'node1', '-d', join(usr, 'sbin', stepDaemon));
    await until(() => ask('sinfo', '--noheader', '--format=%T') === 'idle');
    return { env, stop };
  } catch (error) {
    await endDaemons();
    throw error;
  }
}

/**
 * @param {string} folder
 * @param {string} plugins
 * @param {number[]} ports
 */
function configuration(folder, plugins, [controllerPort, nodePort]) {
  const { username } = userInfo();
  return `ClusterName=pinard
SlurmctldHost=127.0.0.1(127.0.0.1)
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${username}
SlurmdUser=${username}
AuthType=auth/munge
AuthInfo=socket=${folder}/munge.socket
PluginDir="${plugins}"
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
MailProg=/bin/true
MpiDefault=none
ProctrackType=proctrack/pgid
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
SlurmdParameters=config_overrides
ReturnToService=2
KillWait=2
NodeName=node1 NodeHostname=127.0.0.1 NodeAddr=127.0.0.1 CPUs=2 RealMemory=4000
PartitionName=main Nodes=node1 Default=YES State=UP
`;
}

/** @param {number} count */
async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => /** @type {import('node:net').AddressInfo} */ (server.address()).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}
