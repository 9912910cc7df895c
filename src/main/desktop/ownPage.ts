export const APP_SCHEME = 'pinard';

/** A scheme of our own, since a `file:` page could read any file on the disk. */
export const BUILT_PAGE_URL = `${APP_SCHEME}://app/index.html`;

/** Compared by parts: `URL.origin` is "null" for every scheme that Node does not know. */
export function isOwnUrl(url: string, pageUrl: string): boolean {
  const [given, own] = [URL.parse(url), new URL(pageUrl)];
  return given?.protocol === own.protocol && given.host === own.host;
}

/** The page may load its own files and data that it made. The socket is the development server's. */
export function mayRequest(url: string, pageUrl: string): boolean {
  return /^(data|blob|devtools):/.test(url) || isOwnUrl(url.replace(/^ws/, 'http'), pageUrl);
}

interface Frame {
  readonly url: string;
  readonly parent: unknown;
}

/** Only the top frame of Pinard's window, while it shows Pinard's page, may use the bridge. */
export function isOwnSender(
  event: { readonly sender: unknown; readonly senderFrame: Frame | null },
  ownContents: unknown,
  pageUrl: string,
): boolean {
  return event.sender === ownContents && event.senderFrame?.parent === null && isOwnUrl(event.senderFrame.url, pageUrl);
}
