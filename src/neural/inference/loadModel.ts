import { InputError } from '../../core/InputError.ts';
import type { Device } from '../engines/device.ts';
import type { EngineOptions } from '../engines/engine.ts';
import { isOutOfMemory } from '../engines/isOutOfMemory.ts';
import { type OpenSession, openSession } from '../engines/openSession.ts';
import type { Model } from '../models/openModel.ts';
import type { Network, RunModel } from '../network.ts';
import { findNetwork } from '../networks/networks.ts';
import { inBatches, type RunBatch } from './inBatches.ts';
import { batchSizeOn, runBatch } from './sessionRunner.ts';

export interface LoadedModel {
  readonly network: Network;
  readonly device: Device;
  readonly run: RunModel;
  /** Ends the use of `run`. */
  putAside(): Promise<void>;
}

/** The last session of each kind: the next recording mostly needs the same, and to open one can outlast its work. */
const idle = new Map<Network['kind'], { readonly key: string; readonly opened: OpenSession }>();

/** Makes a model ready to run. */
export async function loadModel(model: Model, options: EngineOptions = { device: 'auto' }): Promise<LoadedModel> {
  const network = findNetwork(model.card.network);
  const key = [model.card.onnxHash, options.device, options.threads].join();
  const kept = idle.get(network.kind);
  idle.delete(network.kind);
  if (kept?.key !== key) await kept?.opened.session.release();
  let opened = kept?.key === key ? kept.opened : await openSession(model.readOnnx(), options);
  const { device } = opened;

  const checkedBatch: RunBatch = async (windows, count) => {
    const outputs = await runBatch(opened.session, windows, count).catch(async (error: unknown) => {
      // A GPU's session may be of no use after this.
      if (isOutOfMemory(error) && device !== 'cpu') {
        await opened.session.release();
        opened = await openSession(model.readOnnx(), { ...options, device });
      }
      throw error;
    });
    if (isFinite(outputs)) return outputs;
    const advice = device === 'cpu' ? 'Choose another model' : 'Try --device cpu';
    throw new InputError(`The model ${model.folder} gave values that are not numbers on ${device}. ${advice}.`);
  };
  const inTurn = oneAtATime(inBatches(checkedBatch, batchSizeOn(device), options.onNote));
  return {
    network,
    device,
    run: inTurn.run,
    async putAside() {
      if (!(await inTurn.finish()) || idle.has(network.kind)) await opened.session.release().catch(() => undefined);
      else idle.set(network.kind, { key, opened });
    },
  };
}

/** A network may ask for several channels at once. `finish` waits for the calls so far, and tells if all went well. */
function oneAtATime(run: RunModel): { run: RunModel; finish(): Promise<boolean> } {
  let latest: Promise<Float32Array[]> = Promise.resolve([]);
  return {
    run: (windows) => (latest = latest.then(() => run(windows))),
    finish() {
      const last = latest;
      latest = Promise.reject(new Error('the model was put aside'));
      latest.catch(() => undefined);
      return last.then(
        () => true,
        () => false,
      );
    },
  };
}

function isFinite(values: Float32Array): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}
