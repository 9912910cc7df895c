import { existsSync, readdirSync } from 'node:fs';

/** What can be told of the hardware without loading a driver. */
export interface Machine {
  readonly platform: NodeJS.Platform;
  readonly arch: string;
  readonly hasNvidiaDriver: boolean;
  /** False only where there is surely no GPU. */
  readonly mayHaveGpu: boolean;
}

/** On Linux itself and under WSL. Set-up, which runs before TypeScript can, looks for the same files. */
const NVIDIA_FILES = ['/proc/driver/nvidia/version', '/dev/nvidiactl', '/usr/lib/wsl/lib/libcuda.so.1'];

export function thisMachine(): Machine {
  const { platform, arch } = process;
  const hasNvidiaDriver = NVIDIA_FILES.some((file) => existsSync(file));
  return { platform, arch, hasNvidiaDriver, mayHaveGpu: platform !== 'linux' || hasNvidiaDriver || hasRenderNode() };
}

function hasRenderNode(): boolean {
  try {
    return readdirSync('/dev/dri').some((name) => name.startsWith('renderD'));
  } catch {
    return false;
  }
}
