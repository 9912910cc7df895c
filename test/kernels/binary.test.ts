import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BINARY_PATH, compileKernels } from '../../scripts/compileKernels.js';

test('the committed WebAssembly is what its source compiles to', { timeout: 120_000 }, async () => {
  const committed = readFileSync(BINARY_PATH, 'utf8');
  expect(committed === (await compileKernels()), 'Run `npm run build-kernels`.').toBe(true);
});
