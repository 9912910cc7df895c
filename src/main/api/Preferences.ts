import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { DEVICE_CHOICES } from '../../neural/engines/device.ts';
import { moveIntoPlace } from '../../neural/moveIntoPlace.ts';
import { partialPath } from '../files/partialPaths.ts';

const schema = z.looseObject({
  annotator: z.string().min(1).catch(systemUserName),
  /** Most recent first. */
  recentStudies: z.array(z.string()).catch([]),
  device: z.enum(DEVICE_CHOICES).catch('auto'),
});
type Values = z.output<typeof schema>;

/** What Pinard remembers for a user. It is a convenience, so a file that cannot be used stops nothing. */
export class Preferences {
  readonly #path: string;

  constructor(userFolder: string) {
    this.#path = join(userFolder, 'preferences.json');
  }

  read(): Values {
    try {
      return schema.parse(JSON.parse(readFileSync(this.#path, 'utf8')));
    } catch {
      return schema.parse({});
    }
  }

  update(change: Partial<Values>): void {
    const aside = partialPath(dirname(this.#path));
    try {
      mkdirSync(dirname(this.#path), { recursive: true });
      writeFileSync(aside, JSON.stringify({ ...this.read(), ...change }, null, 2));
      moveIntoPlace(aside, this.#path);
    } catch {
      // A read-only home folder is common on shared machines.
    }
  }
}

function systemUserName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container's user may have no name.
    return 'annotator';
  }
}
