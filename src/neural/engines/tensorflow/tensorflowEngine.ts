import { InputError } from '../../../core/InputError.ts';
import type { Engine } from '../engine.ts';
import { noteOnce } from '../noteOnce.ts';
import { loadTensorflow, TENSORFLOW_BACKEND } from './loadTensorflow.ts';
import { runEagerly } from './runEagerly.ts';

/** For the libtensorflow 2.9 that the package downloads. */
const NO_GPU = 'TensorFlow finds no GPU. It needs an NVIDIA driver, CUDA 11 and cuDNN 8.';

export const tensorflowEngine: Engine = {
  async start(program, state, options) {
    const { device, onNote } = options;
    if (device !== 'auto' && device !== 'cpu' && device !== 'cuda') {
      throw new InputError(`The tensorflow engine runs on cuda or cpu. For ${device}, use the default engine.`);
    }
    const { usesGpu } = loadTensorflow(options);
    if (device === 'cuda' && !usesGpu) throw new InputError(`The device cuda cannot be used. ${NO_GPU}`);
    if (device === 'auto' && !usesGpu) noteOnce(onNote, `Device: cpu. ${NO_GPU}`);
    return { device: usesGpu ? 'cuda' : 'cpu', ...(await runEagerly(TENSORFLOW_BACKEND, program, state)) };
  },
};
