/** The process in which a `WorkerRunner` runs its jobs. */
import { constants, getPriority, setPriority } from 'node:os';
import type { JobRequest } from './jobKinds.ts';
import { LocalRunner } from './LocalRunner.ts';
import type { WorkerMessage, WorkerSetup } from './WorkerRunner.ts';

const PROGRESS_INTERVAL_MS = 150;

const setup: WorkerSetup = JSON.parse(process.argv[2]);
const runner = new LocalRunner(setup);
const parentPid = process.ppid;
let reportedMs = 0;

function send(message: WorkerMessage): void {
  process.send?.(message);
}

function die(): void {
  process.kill(process.pid, 'SIGKILL');
}

function reportProgress(progress: number): void {
  // A job that computes without a pause never hears 'disconnect'.
  if (process.ppid !== parentPid) die();
  if (performance.now() - reportedMs < PROGRESS_INTERVAL_MS) return;
  reportedMs = performance.now();
  send({ progress });
}

if (setup.inBackground) setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
process.on('disconnect', die);
// The parent may have died while this process was loading, and left it a job.
if (!process.connected) die();
// A terminal signals Ctrl+C and its own closing to the whole group. The parent decides what becomes of the job.
for (const signal of ['SIGINT', 'SIGHUP']) process.on(signal, () => undefined);
process.on('message', async (request: JobRequest) => send({ outcome: await runner.run(request, reportProgress) }));
