import { expect } from 'vitest';

/** Types over the first folder that the file dialog shows. */
export async function typePath(page, path) {
  const box = page.getByRole('textbox', { name: 'Path' });
  await expect.poll(() => box.inputValue(), { timeout: 15_000 }).not.toBe('');
  await box.fill(path);
}
