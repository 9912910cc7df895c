import type { InferenceSession } from 'onnxruntime-node';
import { InputError } from '../../core/InputError.ts';
import { sizeOf } from '../shape.ts';
import { chooseDevice } from './chooseDevice.ts';
import type { Device } from './device.ts';
import type { EngineOptions } from './engine.ts';
import { isOutOfMemory } from './isOutOfMemory.ts';
import { noteOnce } from './noteOnce.ts';
import { asSentence } from './obstacles.ts';
import { onnxruntime } from './onnxruntime.ts';
import { sessionOptions } from './sessionOptions.ts';

export interface OpenSession {
  readonly session: InferenceSession;
  readonly device: Device;
}

/**
 * Loads an ONNX model on the chosen device. The outputs named in `resident` stay on it if it is WebGPU, the only
 * provider whose memory onnxruntime lets Node hold.
 */
export async function openSession(
  model: Uint8Array,
  { device: choice, threads, onNote }: EngineOptions,
  resident: readonly string[] = [],
): Promise<OpenSession> {
  const open = async (device: Device): Promise<OpenSession> => {
    const options = sessionOptions(device, threads);
    if (device === 'webgpu' && resident.length > 0) {
      options.preferredOutputLocation = Object.fromEntries(resident.map((name) => [name, 'gpu-buffer']));
    }
    const fitted = device === 'webgpu' ? (await import('./sliceWideSplits.ts')).sliceWideSplits(model) : model;
    const session = await onnxruntime.InferenceSession.create(fitted, options);
    if (device !== 'cpu') await rehearse(session);
    return { session, device };
  };

  const { device, reason, isSetback } = await chooseDevice(choice);
  if (isSetback) noteOnce(onNote, `Device: ${device}. ${reason}`);
  try {
    return await open(device);
  } catch (cause) {
    if (device === 'cpu' || isOutOfMemory(cause)) throw cause;
    // If the processor refuses the model too, the device is not to blame.
    const fallback = await open('cpu');
    const problem = `The device ${device} cannot run this network. ${asSentence((cause as Error).message)}`;
    if (choice === 'auto') {
      noteOnce(onNote, `Device: cpu. ${problem}`);
      return fallback;
    }
    await fallback.session.release();
    throw new InputError(`${problem} Choose the device cpu.`, { cause });
  }
}

/** A provider may accept a node and fail only when it compiles it, in the first run. */
async function rehearse(session: InferenceSession): Promise<void> {
  const feeds = session.inputMetadata.map((input) => {
    const shape = input.isTensor ? input.shape.map((size) => (typeof size === 'number' ? size : 1)) : [];
    return [input.name, new onnxruntime.Tensor(new Float32Array(sizeOf(shape)), shape)] as const;
  });
  try {
    for (const output of Object.values(await session.run(Object.fromEntries(feeds)))) output.dispose();
  } catch (error) {
    await session.release();
    throw error;
  }
}
