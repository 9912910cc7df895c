import { globSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { runPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';

const FOREIGN_DEVICE = process.platform === 'darwin' ? 'directml' : 'coreml';
const byId = (findings) => Object.fromEntries(findings.map((found) => [found.id, found]));

test('doctor runs every shipped model, and gives a reason for whatever does not work', async () => {
  const env = { ...process.env, PINARD_TENSORFLOW: scratchFolder() };
  const { status, stdout, stderr } = await runPinard(['doctor', '--device', 'cpu', '--json'], { env });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const { engines, devices, models, auto } = JSON.parse(stdout);

  expect(byId(engines)).toMatchObject({
    onnxruntime: { works: true, devices: expect.arrayContaining(['cpu']) },
    tensorflow: { works: false, reason: expect.stringContaining('npm run setup -- --tensorflow') },
  });
  expect(Object.keys(byId(devices))).toEqual(['cpu', 'cuda', 'directml', 'coreml', 'webgpu']);
  expect(byId(devices)[auto.device].works).toBe(true);
  expect(byId(devices)[FOREIGN_DEVICE]).toMatchObject({ works: false, reason: expect.stringContaining('is part of') });

  const shipped = globSync('*/card.json', { cwd: new URL('../../models', import.meta.url) }).map(dirname);
  const working = models.filter(({ works }) => works).map(({ id }) => id);
  expect(working.sort()).toEqual(shipped.sort());
});

test('doctor prints the same as tables', async () => {
  const { stdout } = await runPinard(['doctor', '--device', FOREIGN_DEVICE]);
  expect(stdout).toMatch(/^onnxruntime +yes +Version 1\./m);
  expect(stdout).toMatch(new RegExp(`^${FOREIGN_DEVICE} +no +.* is part of `, 'm'));
  expect(stdout).toMatch(/^discogan +no /m);
});
