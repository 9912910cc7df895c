import { DEFAULT_METHOD_ID } from './defaultMethod.ts';
import type { Settings } from './method.ts';

/** It is no method of its own, but gives evidence to the default method. */
export const BEAT_NETWORK_ID = 'beat-net';

/** The id of the network whose models a method takes, if it takes any. */
export function networkOf(methodId: string): string {
  return methodId === DEFAULT_METHOD_ID ? BEAT_NETWORK_ID : methodId;
}

/** The id of the method that runs a network. */
export function methodOf(networkId: string): string {
  return networkId === BEAT_NETWORK_ID ? DEFAULT_METHOD_ID : networkId;
}

/** `networkOf`, unless the settings, checked or still text, turn the network off. */
export function networkInUse(methodId: string, settings: Settings = {}): string | undefined {
  return String(settings.network).trim() === 'false' ? undefined : networkOf(methodId);
}
