import { fileURLToPath } from 'node:url';

/** Each script that starts a process or a thread. The build writes it to `out/main/NAME.js`. */
export const ENTRY_POINTS = {
  cli: 'src/cli/main.ts',
  desktop: 'src/main/desktop/main.ts',
  jobWorker: 'src/main/jobs/worker.ts',
  extractionThread: 'src/main/threads/extractionThread.ts',
  previewThread: 'src/main/preview/previewThread.ts',
  queueThread: 'src/main/queue/queueThread.ts',
  backupThread: 'src/main/study/backups/backupThread.ts',
  trialProcess: 'src/neural/engines/trial/trialProcess.ts',
};

/** `src/main` and `out/main` lie equally deep, so this holds for the source and for the build. */
const PACKAGE_ROOT = new URL('../../', import.meta.url);

/** The absolute path of a file that ships with Pinard, such as `out/renderer`. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(relative, PACKAGE_ROOT));
}

/** The script to start: the source when this code runs from source (tests, benchmarks), else the build. */
export function entryPath(name: keyof typeof ENTRY_POINTS): string {
  return packagePath(import.meta.url.endsWith('.ts') ? ENTRY_POINTS[name] : `out/main/${name}.js`);
}
