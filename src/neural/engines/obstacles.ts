import type { Device } from './device.ts';
import type { Machine } from './machine.ts';

/** Why something cannot be used, and how to get it. Both are whole sentences. */
export interface Obstacle {
  readonly reason: string;
  readonly advice: string;
}

const FETCH_CUDA = `run "npm run setup -- --cuda" in Pinard's folder.`;

/** What rules a device out before it is tried. The platforms are those of onnxruntime-node's builds. */
export function evidentObstacle(device: Device, { platform, arch, hasNvidiaDriver }: Machine): Obstacle | undefined {
  const isLinuxPc = platform === 'linux' && arch === 'x64';
  const instead = (devices: string): string => `For a GPU on this system, use ${devices}.`;
  const native = { win32: instead('directml'), darwin: instead('coreml') }[platform as string];
  const advice = native ?? (isLinuxPc ? instead('cuda or webgpu') : 'On this platform networks run on the processor.');
  if (device === 'cuda' && !isLinuxPc) return { reason: 'onnxruntime offers CUDA to Node only on x64 Linux.', advice };
  if (device === 'cuda' && !hasNvidiaDriver) {
    return {
      reason: 'No NVIDIA driver was found.',
      advice: `With an NVIDIA GPU, install its driver, CUDA and cuDNN 9, then ${FETCH_CUDA}`,
    };
  }
  if (device === 'directml' && platform !== 'win32') return { reason: 'DirectML is part of Windows.', advice };
  if (device === 'coreml' && platform !== 'darwin') return { reason: 'Core ML is part of macOS.', advice };
  if (device === 'webgpu' && platform === 'linux' && !isLinuxPc) {
    return { reason: 'onnxruntime has no WebGPU for Linux on Arm.', advice };
  }
  return undefined;
}

const ADVICE: Readonly<Record<Device, string>> = {
  cpu: `Delete node_modules in Pinard's folder, and run "npm run setup" there.`,
  cuda: 'Check that "nvidia-smi" lists the GPU, and that the driver is recent enough for the CUDA that is installed.',
  directml: 'It needs a GPU with DirectX 12. Update the graphics driver.',
  coreml: 'It needs macOS 12 or later.',
  webgpu: 'It needs a GPU with a recent driver; on Linux, one for Vulkan, and the package libvulkan1.',
};

/**
 * Words the failure of a trial. `log` is what the libraries printed meanwhile, since the error itself says no more than
 * "Failed to load shared library" whichever is missing.
 */
export function obstacleOfFailure(device: Device, message: string, log = ''): Obstacle {
  const missing = /([\w.+-]+\.so[\d.]*): cannot open shared object file/.exec(`${log}\n${message}`)?.[1];
  if (device === 'cuda' && missing?.startsWith('libonnxruntime_providers')) {
    return { reason: "onnxruntime's CUDA provider has not been downloaded.", advice: `To fetch it, ${FETCH_CUDA}` };
  }
  if (device === 'cuda' && missing) {
    return {
      reason: `The library ${missing} was not found.`,
      advice: 'Install the version of CUDA or cuDNN that has it, and add its folder to LD_LIBRARY_PATH.',
    };
  }
  const reason = /Failed to get a WebGPU adapter/.test(message) ? 'No GPU that supports WebGPU was found.' : message;
  return { reason: asSentence(reason), advice: ADVICE[device] };
}

const LONGEST_REASON = 300;

/** Native errors run to many lines, and may not end in a full stop. */
export function asSentence(message: string): string {
  const line = message.replace(/\s+/g, ' ').trim().replace(/\.$/, '');
  return line.length > LONGEST_REASON ? `…${line.slice(-LONGEST_REASON)}.` : `${line}.`;
}
