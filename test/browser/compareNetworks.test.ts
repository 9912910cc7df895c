import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DENOISER, NETWORK, twinOfModel } from '../inference/shippedModels.ts';
import { seriousFaults } from '../library/seriousFaults.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { writeSimulated } from '../support/studyFixtures.ts';
import { startWorkstation } from '../support/workstation.ts';

test("networks and denoisers run from the Library and Compare on the app's device, and their lanes say so", async () => {
  const folder = scratchFolder();
  await writeSimulated(folder, 'one', { seconds: 10, channels: 2, preset: 'clean' });
  const { page, call, jobsSettled } = await startWorkstation({ files: [join(folder, 'one.hea')] });
  const twinId = twinOfModel(DENOISER, join(folder, 'twin'));
  await call('models.import', { paths: [join(folder, 'twin')] });
  await jobsSettled();
  await page.getByRole('button', { name: 'Library', exact: true }).click();
  await page.getByRole('row', { name: /one/ }).click();
  await page.keyboard.press('e');
  await page.getByLabel('Denoiser').selectOption(DENOISER);
  await page.getByLabel('Its model').selectOption(twinId);
  await page.getByText('its lane is labelled as reconstructed').waitFor();
  await page.getByRole('dialog').getByRole('button', { name: 'Extract' }).click();

  await page.getByRole('button', { name: 'Compare', exact: true }).click();
  await page.getByRole('button', { name: 'Run methods…' }).first().click();
  await page.getByLabel(`Run ${DENOISER}`).check();
  expect(await page.getByRole('button', { name: /^Run 0 methods/ }).isDisabled()).toBe(true);
  await page.getByLabel(`Run ${NETWORK}`).check();
  expect(await seriousFaults(page)).toEqual([]);
  await page.getByRole('button', { name: 'Run 1 method and 1 denoiser' }).click();
  const lanes = (name) => page.getByRole('button', { name });
  await expect.poll(() => lanes(/^Lane .* reconstructed$/).count(), { timeout: 60_000 }).toBe(3);
  expect(await lanes(`Lane tracker denoise=${DENOISER},denoiserModel=${twinId.slice(0, 8)}`).count()).toBe(1);
  expect(await lanes(/^Lane tracker$/).count()).toBe(1);
  expect(await lanes(`Lane ${NETWORK} reconstructed`).getAttribute('title')).toMatch(/model [0-9a-f]{8}, on \w+/);

  const { beatSets } = await call('recordings.get', { id: 1 });
  await call('beats.ownSet', {
    recordingId: 1,
    heart: 'fetal',
    copyOfId: beatSets.find(({ name }) => name === NETWORK).id,
  });
  await page.getByRole('button', { name: 'Review', exact: true }).click();
  await page.getByRole('group', { name: 'Lane Reconstructed' }).waitFor();

  // No system has both of these devices.
  const device = process.platform === 'darwin' ? 'directml' : 'coreml';
  await call('workspace.setDevice', { device });
  await call('runs.start', { recordingIds: [1], method: 'template', denoise: DENOISER });
  await jobsSettled();
  expect((await call('jobs.list', {})).at(-1).error).toContain(`The device ${device} cannot be used`);
});
