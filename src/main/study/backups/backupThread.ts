/** Checking and copying a large database would hold up every edit if it ran on the back end's own thread. */
import { parentPort, workerData } from 'node:worker_threads';
import { backUpDaily } from './backUp.ts';

parentPort?.postMessage(backUpDaily(workerData as string));
