import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';

export const CHECKSUM_FILE = 'SHA256SUMS.txt';

export async function sha256OfFile(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) hash.update(chunk);
  return hash.digest('hex');
}

/** As `sha256sum -c` reads it. */
export function encodeChecksums(byPath: ReadonlyMap<string, string>): string {
  return [...byPath].map(([path, checksum]) => `${checksum}  ${path}\n`).join('');
}

/** By path. `sha256sum` puts a space or a star before the path, and PhysioNet neither. */
export function parseChecksums(text: string): Map<string, string> {
  const lines = text.matchAll(/^\uFEFF?([\da-f]{64}) [ *]?(?:\.\/)?(.+)$/gim);
  return new Map([...lines].map(([, checksum, path]) => [path, checksum.toLowerCase()]));
}
