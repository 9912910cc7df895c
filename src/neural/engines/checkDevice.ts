import type { Device } from './device.ts';
import type { Machine } from './machine.ts';
import { evidentObstacle, type Obstacle, obstacleOfFailure } from './obstacles.ts';
import { tryApart } from './trial/tryApart.ts';
import type { DeviceTrial } from './trial/tryDevice.ts';

export type DeviceCheck = ({ readonly works: true } & DeviceTrial) | ({ readonly works: false } & Obstacle);

/** Whether a device works. This process loads neither onnxruntime nor a driver to find out. */
export async function checkDevice(device: Device, machine: Machine): Promise<DeviceCheck> {
  const obstacle = evidentObstacle(device, machine);
  if (obstacle) return { works: false, ...obstacle };
  const outcome = await tryApart(device);
  if ('value' in outcome) return { works: true, ...outcome.value };
  return { works: false, ...obstacleOfFailure(device, outcome.failure, outcome.log) };
}
