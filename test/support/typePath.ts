import { expect } from 'vitest';

/** Waits until the file dialog has put its first folder in the path box, or the path would be typed after that. */
export async function typePath(page, path) {
  const box = page.getByLabel('Path');
  await expect.poll(() => box.inputValue(), { timeout: 15_000 }).not.toBe('');
  await box.fill(path);
}
