import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';
import { decode, encode } from '../../src/core/wire/codec.ts';
import { PINARD } from './runPinard.ts';
import { scratchFolder } from './scratchFolder.ts';

/** Starts the built `pinard serve` with these arguments, and ends it when the running test ends. */
export async function startServe(args, env = {}, launcher = []) {
  const [program, ...programArgs] = [...launcher, process.execPath, PINARD, 'serve', ...args];
  const child = spawn(program, programArgs, {
    env: { ...process.env, PINARD_HOME: scratchFolder(), ...env },
  });
  const exited = once(child, 'exit');
  const stop = (signal = 'SIGTERM') => (child.kill(signal), exited);
  onTestFinished(() => stop('SIGKILL'));
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  const [url] = await Promise.race([
    once(createInterface(child.stdout), 'line'),
    once(child, 'close').then(() => Promise.reject(new Error(`pinard serve ended: ${stderr}`))),
  ]);

  async function call(name, input = {}) {
    const response = await fetch(new URL(`/api/call/${name}`, url), {
      method: 'POST',
      headers: { Authorization: `Bearer ${new URL(url).searchParams.get('token')}` },
      body: encode(input),
    });
    if (!response.ok) throw new Error(await response.text());
    return decode(new Uint8Array(await response.arrayBuffer()));
  }

  return { url, pid: child.pid, call, stop, jobsSettled: () => jobsSettled(call) };
}

/** Resolves with the list of jobs once none is queued or running. */
export async function jobsSettled(call) {
  for (;;) {
    const jobs = await call('jobs.list', {});
    if (!jobs.some(({ state }) => state === 'queued' || state === 'running')) return jobs;
    await new Promise((resolve) => setTimeout(resolve, 40));
  }
}
