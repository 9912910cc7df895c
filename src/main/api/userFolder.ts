import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** Where this user's preferences lie: PINARD_HOME, else the system's usual place. */
export function userFolder(): string {
  const { PINARD_HOME, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (PINARD_HOME) return resolve(PINARD_HOME);
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Pinard');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Pinard');
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'Pinard');
}
