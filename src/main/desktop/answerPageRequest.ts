import type { PageFile } from '../server/loadPageFiles.ts';
import { SECURITY_HEADERS } from '../server/securityHeaders.ts';
import { BUILT_PAGE_URL, isOwnUrl } from './ownPage.ts';

/** Serves the app's own scheme from the table of built files, so no path in a request reaches the disk. */
export function answerPageRequest(url: string, files: ReadonlyMap<string, PageFile>): Response {
  const file = isOwnUrl(url, BUILT_PAGE_URL) ? files.get(new URL(url).pathname) : undefined;
  if (!file) return new Response(null, { status: 404 });
  return new Response(new Uint8Array(file.bytes), {
    headers: [...SECURITY_HEADERS, ['Content-Type', file.mediaType]],
  });
}
