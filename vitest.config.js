import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    setupFiles: ['test/support/seedProperties.ts'],
    // Many tests start real processes and browsers. These limits catch a hang; they measure no speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    // On a busy machine a browser test can race the screen. Elsewhere such a race should be seen, and mended.
    retry: process.env.CI ? 2 : 0,
  },
});
