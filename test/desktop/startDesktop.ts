import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** Starts the built app on the stand-in, in `folder`, and resolves when it is ready or has ended. */
export async function startDesktop(folder, args = [], scene = {}) {
  const given = { args, paths: { documents: join(folder, 'Documents') }, ...scene };
  const child = fork(new URL('./runOnStandIn.ts', import.meta.url), {
    cwd: folder,
    env: { ...process.env, PINARD_HOME: join(folder, 'home'), STAND_IN: JSON.stringify(given) },
    execArgv: [],
    serialization: 'advanced',
    silent: true,
  });
  const waiting = new Map();
  const desktop = {
    child,
    stdout: '',
    stderr: '',
    status: once(child, 'close').then(([status]) => status),
    cue: (cue, ...args) =>
      new Promise((resolve, reject) => {
        const id = waiting.size;
        waiting.set(id, ({ value, error }) => (error ? reject(new Error(error)) : resolve(value)));
        child.send({ id, cue, args });
      }),
    async call(name, input = {}) {
      const result = await desktop.cue('bridge', 'call', name, input);
      if (!result.ok) throw new Error(result.message);
      return result.value;
    },
    quit() {
      if (child.connected) child.send({ cue: 'emit', args: ['window-all-closed'] }, () => undefined);
      return desktop.status;
    },
  };
  child.on('message', (message) => {
    desktop.handedOver ??= message.exiting;
    waiting.get(message.id)?.(message);
  });
  child.stdout.on('data', (text) => (desktop.stdout += text));
  child.stderr.on('data', (text) => (desktop.stderr += text));
  onTestFinished(() => desktop.quit());
  await Promise.race([once(child.stdout, 'data'), desktop.status]);
  return desktop;
}
