import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Device } from '../device.ts';
import type { Tensorflow } from '../tensorflow/loadTensorflow.ts';
import type { DeviceTrial } from './tryDevice.ts';

/** CUDA compiles its kernels when it first meets a GPU that is newer than they are. */
const PATIENCE_S = 120;

/** The build puts every chunk beside the entry points. */
const SCRIPT = import.meta.url.endsWith('.ts') ? 'trialProcess.ts' : 'trialProcess.js';

export type Outcome<Value> = { readonly value: Value } | { readonly failure: string; readonly log: string };

/** Runs a trial in a process of its own, which a broken driver may crash or fill with complaints. It never rejects. */
export function tryApart(device: Device): Promise<Outcome<DeviceTrial>>;
export function tryApart(engine: 'tensorflow'): Promise<Outcome<Tensorflow>>;
export function tryApart(subject: string): Promise<Outcome<unknown>> {
  const options = {
    // The executable may be Electron. Only the log says which library is missing.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1', PINARD_DEBUG: '1' },
    timeout: PATIENCE_S * 1000,
    killSignal: 'SIGKILL',
    windowsHide: true,
  } as const;
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [fileURLToPath(new URL(SCRIPT, import.meta.url)), subject],
      options,
      (error, out, log) => {
        const answer = out.split('\n').findLast((line) => /^\{"(value|failure)":.*\}$/.test(line));
        if (answer && !error) resolve({ ...(JSON.parse(answer) as Outcome<unknown>), log });
        else if (error?.killed) resolve({ failure: `It gave no answer in ${PATIENCE_S} s`, log });
        else
          resolve({ failure: `It crashed when it was tried (${error?.signal ?? `status ${error?.code ?? 0}`})`, log });
      },
    );
  });
}
