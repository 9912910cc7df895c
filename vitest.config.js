import { defineConfig } from 'vitest/config';
import { SlowFirst } from './test/support/SlowFirst.ts';

/** These need Electron's program or a package registry, so each has a command of its own. */
const APART = {
  electron: { include: ['test/electron/*.trial.ts'], testTimeout: 300_000, retry: 0 },
  install: { include: ['test/install/*.trial.ts'], testTimeout: 1_200_000, retry: 0, maxWorkers: 1 },
};

export default defineConfig(({ mode }) => ({
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    setupFiles: ['test/support/seedProperties.ts'],
    // Many tests start real processes and browsers. These limits catch a hang; they measure no speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    sequence: { sequencer: SlowFirst },
    // On a busy machine a browser test can race the screen. Elsewhere such a race should be seen, and mended.
    retry: process.env.CI ? 2 : 0,
    ...APART[mode],
  },
}));
