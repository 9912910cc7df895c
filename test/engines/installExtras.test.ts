import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { fetchCudaProvider } from '../../scripts/installExtras.js';
import { scratchFolder } from '../support/scratchFolder.ts';

afterEach(() => vi.restoreAllMocks());

test('a CUDA provider that cannot be fetched is warned of once, and tried again only when asked', () => {
  const root = scratchFolder();
  const [scripts, tries] = [join(root, 'node_modules', 'onnxruntime-node', 'script'), join(root, 'tries')];
  mkdirSync(scripts, { recursive: true });
  writeFileSync(
    join(scripts, 'install.js'),
    `require('fs').appendFileSync(${JSON.stringify(tries)}, 'x');\nthrow new Error('no ' + 'network');`,
  );
  const printed = vi.spyOn(console, 'error').mockImplementation(() => undefined);

  expect(fetchCudaProvider({ asked: false }, root)).toBe(false);
  expect(printed).toHaveBeenLastCalledWith(expect.stringMatching(/Error: no network.*npm run setup -- --cuda/));
  fetchCudaProvider({ asked: false }, root);
  expect(readFileSync(tries, 'utf8')).toBe('x');
  fetchCudaProvider({ asked: true }, root);
  expect(readFileSync(tries, 'utf8')).toBe('xx');
});
