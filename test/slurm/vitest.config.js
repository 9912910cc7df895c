import { defineConfig } from 'vitest/config';

/** The tests that need a cluster, which `npm run test:slurm` starts. */
export default defineConfig({ test: { include: ['test/slurm/*.slurm.ts'], testTimeout: 240_000 } });
