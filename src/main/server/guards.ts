import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { Refusal } from './Refusal.ts';

/** With any port, since an SSH tunnel may change it. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;

/** An edit of every beat in 48 hours fits. */
const LARGEST_BODY_BYTES = 32 * 2 ** 20;

/** A foreign Host is a web site whose name resolves to this machine; a foreign Origin is a web site calling it. */
export function requireOwnPage({ headers: { host = '', origin } }: IncomingMessage): void {
  if (!LOOPBACK_HOST.test(host)) throw new Refusal(403, 'Pinard answers only as 127.0.0.1 or localhost.');
  if (origin !== undefined && origin !== `http://${host}`) throw new Refusal(403, 'Pinard answers only its own page.');
}

export function requireToken(given: string | null | undefined, token: string): void {
  // Hashes have one length, which a comparison in constant time needs.
  const [a, b] = [given ?? '', token].map((text) => createHash('sha256').update(text).digest());
  if (!timingSafeEqual(a, b)) {
    throw new Refusal(401, 'The token is missing or out of date. Open the whole address that "pinard serve" printed.');
  }
}

export async function readBody(request: IncomingMessage): Promise<Buffer> {
  const requireSmall = (bytes: number): void => {
    if (bytes > LARGEST_BODY_BYTES)
      throw new Refusal(413, `A request may hold ${LARGEST_BODY_BYTES / 2 ** 20} MB at most.`);
  };
  requireSmall(Number(request.headers['content-length'] ?? 0));
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    requireSmall((bytes += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
