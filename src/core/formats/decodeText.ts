export type TextEncoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

const SNIFFED_BYTES = 1 << 16;

/** Text that is neither Unicode nor ASCII is taken as Western European; only labels can differ by code page. */
export function detectEncoding(bytes: Uint8Array): TextEncoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, SNIFFED_BYTES);
  // Without a mark, UTF-16 shows by the zero byte that each digit and Latin letter has on one side.
  const zeros = [0, 0];
  for (let i = 0; i < head.length; i++) if (head[i] === 0) zeros[i & 1]++;
  if (zeros[1] > head.length * 0.4 && zeros[0] < head.length * 0.01) return 'utf-16le';
  if (zeros[0] > head.length * 0.4 && zeros[1] < head.length * 0.01) return 'utf-16be';
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(head, { stream: bytes.length >= SNIFFED_BYTES });
    return 'utf-8';
  } catch {
    return 'windows-1252';
  }
}

export function decodeText(bytes: Uint8Array): string {
  return new TextDecoder(detectEncoding(bytes)).decode(bytes);
}

/** Lines end in LF, CRLF or a bare CR; DOS programs end a file with Ctrl-Z. */
export function splitLines(text: string): string[] {
  return text.replaceAll('\x1a', '').split(/\r\n|\r|\n/);
}

/** Whether the bytes are text in one of the encodings above, as opposed to binary data. */
export function isText(bytes: Uint8Array): boolean {
  // eslint-disable-next-line no-control-regex
  return !/[\x00-\x08\x0e-\x19\x1b-\x1f]/.test(decodeText(bytes.subarray(0, SNIFFED_BYTES)));
}

/** A piece of a file, made short and printable for a message. */
export function quoted(text: string): string {
  const shown = text.trim().replace(/\p{Cc}/gu, ' ');
  return `"${shown.length > 40 ? `${shown.slice(0, 40)}…` : shown}"`;
}
