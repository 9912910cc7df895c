import { expect, test } from 'vitest';
import { seriousFaults } from '../library/seriousFaults.ts';
import { startWorkstation } from '../support/workstation.ts';

test('Settings shows which devices work, and the one that is chosen outlasts a restart', async () => {
  const { page, call, restart } = await startWorkstation();
  await page.getByRole('button', { name: 'Settings' }).click();
  const dialog = page.getByRole('dialog', { name: 'Settings' });
  expect(await dialog.getByRole('radio', { name: 'Automatic' }).isChecked()).toBe(true);

  const [foreign, reason] =
    process.platform === 'darwin' ? ['DirectML', 'part of Windows'] : ['Core ML', 'part of macOS'];
  await dialog.getByText(reason).waitFor();
  expect(await dialog.getByRole('radio', { name: foreign }).isDisabled()).toBe(true);
  expect(await seriousFaults(page)).toEqual([]);

  await dialog.getByRole('radio', { name: 'Processor' }).check();
  await page.keyboard.press('Enter');
  await dialog.waitFor({ state: 'hidden' });
  await expect(call('workspace.setDevice', { device: 'tpu' })).rejects.toThrow('device');

  await restart();
  await page.getByRole('button', { name: 'Settings' }).waitFor();
  await page.keyboard.press('ControlOrMeta+,');
  expect(await dialog.getByRole('radio', { name: 'Processor' }).isChecked()).toBe(true);
});
