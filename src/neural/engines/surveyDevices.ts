import { checkDevice, type DeviceCheck } from './checkDevice.ts';
import { type ChosenDevice, decideDevice } from './chooseDevice.ts';
import { type Device, DEVICES } from './device.ts';
import { thisMachine } from './machine.ts';

export interface DeviceSurvey {
  readonly devices: readonly ({ readonly id: Device } & DeviceCheck)[];
  readonly auto: Pick<ChosenDevice, 'device' | 'reason'>;
}

/** Tries every device afresh, one after another so that none slows the next. */
export async function surveyDevices(): Promise<DeviceSurvey> {
  const machine = thisMachine();
  const checks = {} as Record<Device, DeviceCheck>;
  for (const id of DEVICES) checks[id] = await checkDevice(id, machine);
  const { device, reason } = await decideDevice('auto', machine, async (id) => checks[id]);
  return { devices: DEVICES.map((id) => ({ id, ...checks[id] })), auto: { device, reason } };
}
