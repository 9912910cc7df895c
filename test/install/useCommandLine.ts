import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect } from 'vitest';
import { launchBrowser } from '../../scripts/findBrowser.js';
import { ROOT } from '../../scripts/project.js';
import { run, userEnvironment } from './asUser.ts';

/** Extracts, trains and serves in `folder` with an installed Pinard, which `command` starts. */
export async function useCommandLine(folder, command) {
  const pinard = (line) => run(folder, ...command, ...line.split(' '));
  await pinard('simulate --preset clean --seed 1 --seconds 30 --out sim');
  for (const method of ['tracker', 'complex-unet']) {
    await pinard(`extract sim/sim.hea --method ${method} --out ${method}`);
    const { f1 } = JSON.parse(await pinard(`score sim/sim.fqrs ${method}/sim.beats.csv --json`));
    expect(f1, method).toBeGreaterThan(90);
  }

  const { models } = JSON.parse(await pinard('doctor --json'));
  expect(
    models
      .filter(({ works }) => works)
      .map(({ id }) => id)
      .sort(),
  ).toEqual(readdirSync(join(ROOT, 'models')).sort());

  await pinard('train --network unet --set width=2 --set levels=2 --simulated --steps 1 --batch-size 1 --out trained');
  expect(readdirSync(join(folder, 'trained'))).toContain('model.onnx');

  await serve(folder, command);
}

async function serve(cwd, [program, ...args]) {
  const browser = await launchBrowser();
  const options = { cwd, env: userEnvironment(), stdio: ['ignore', 'pipe', 'inherit'] };
  const server = spawn(program, [...args, 'serve', 'study', 'sim/sim.hea'], options);
  const ended = once(server, 'exit');
  try {
    const [url] = await Promise.race([once(createInterface(server.stdout), 'line'), ended]);
    const page = await browser.newPage();
    await page.goto(url);
    await page.getByRole('group', { name: 'Lane Fetal ECG' }).waitFor({ timeout: 120_000 });
  } finally {
    server.kill();
    await browser.close();
  }
  expect(await ended).toEqual([0, null]);
}
