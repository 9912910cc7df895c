import { InputError } from '../../core/InputError.ts';
import { checkDevice, type DeviceCheck } from './checkDevice.ts';
import type { Device, DeviceChoice } from './device.ts';
import { type Machine, thisMachine } from './machine.ts';
import { evidentObstacle } from './obstacles.ts';

const BEST_FIRST = ['cuda', 'directml', 'coreml', 'webgpu'] as const;

export interface ChosenDevice {
  readonly device: Device;
  /** Why `auto` came to this device, if it is not the best that the platform has. */
  readonly reason?: string;
  /** Whether a GPU is there and fails, which its owner would want to know. */
  readonly isSetback?: boolean;
}

const chosen = new Map<DeviceChoice, Promise<ChosenDevice>>();

/** The device for a choice, which is tried once in a process. A named device that fails is an InputError. */
export function chooseDevice(choice: DeviceChoice): Promise<ChosenDevice> {
  const known = chosen.get(choice);
  if (known) return known;
  const machine = thisMachine();
  const deciding = decideDevice(choice, machine, (device) => checkDevice(device, machine));
  chosen.set(choice, deciding);
  // The app's job processes live on while the user mends the cause.
  deciding.catch(() => chosen.delete(choice));
  return deciding;
}

export async function decideDevice(
  choice: DeviceChoice,
  machine: Machine,
  check: (device: Device) => Promise<DeviceCheck>,
): Promise<ChosenDevice> {
  if (choice === 'cpu') return { device: 'cpu' };
  if (choice === 'auto') return bestDevice(machine, check);
  const found = await check(choice);
  if (found.works) return { device: choice };
  throw new InputError(
    `The device ${choice} cannot be used. ${found.reason} ${found.advice} The devices auto and cpu work without it.`,
  );
}

async function bestDevice(machine: Machine, check: (device: Device) => Promise<DeviceCheck>): Promise<ChosenDevice> {
  if (!machine.mayHaveGpu) return { device: 'cpu', reason: 'No GPU was found.' };
  const reasons: string[] = [];
  let isSetback = false;
  for (const device of BEST_FIRST.filter((gpu) => !evidentObstacle(gpu, machine))) {
    const found = await check(device);
    // A virtual machine's GPU is often the processor in disguise, and many times slower than the processor itself.
    if (found.works && found.isFaster)
      return reasons.length ? { device, reason: reasons.join(' '), isSetback } : { device };
    if (found.works) reasons.push(`The device ${device} is slower than the processor.`);
    else reasons.push(`The device ${device} cannot be used. ${found.reason} ${found.advice}`);
    // Only an NVIDIA driver proves that there is a GPU to miss.
    isSetback ||= device === 'cuda';
  }
  return { device: 'cpu', reason: reasons.join(' ') || 'onnxruntime supports no GPU on this platform.', isSetback };
}
