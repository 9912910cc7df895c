import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** A path within the public recordings, which lie beside the project and are not part of it. */
export const sharedData = (path = '') => fileURLToPath(new URL(`../../../shared/data/${path}`, import.meta.url));

export const hasSharedData = existsSync(sharedData());
