#!/usr/bin/env node
import { existsSync } from 'node:fs';

const cli = new URL('../out/main/cli.js', import.meta.url);
if (!existsSync(cli)) {
  console.error('Pinard is not built yet. Run `npm run setup` in its folder.');
  process.exit(1);
}

if (process.env.PINARD_LAUNCHER && process.channel) {
  // The launcher below started this process, which must not outlive it, even if the launcher is killed outright.
  delete process.env.PINARD_LAUNCHER;
  process.once('disconnect', () => process.kill(process.pid, 'SIGKILL'));
  process.channel.unref();
}

const { isCurrentRuntime, bundledRuntime } = await import('./runtime.js');
// The list of commands loads none of them, so any Node can print it, in half the time that a second one would take.
const asksForCommands = process.argv.length === 3 && ['--help', '-h'].includes(process.argv[2]);
if (asksForCommands || isCurrentRuntime()) await import(cli.href);
else await handOver(bundledRuntime());

/**
 * Runs the same command under another Node, and ends as that one ends.
 * @param {string} runtime
 */
async function handOver(runtime) {
  const { spawn } = await import('node:child_process');
  const child = spawn(runtime, process.argv.slice(1), {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, PINARD_LAUNCHER: '1' },
  });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
    process.on(signal, () => child.kill(signal));
  }
  child.on('error', (error) => {
    console.error(
      `Pinard could not start its own Node runtime (${error.message}). Run \`npm rebuild node\` where it is installed, or use Node 24.`,
    );
    process.exit(1);
  });
  child.on('exit', (status, signal) => {
    if (!signal) process.exit(status);
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  });
}
