/** A file as a reader sees it. */
export interface ByteSource {
  /** What messages call the file. */
  readonly name: string;
  readonly size: number;
  /**
   * Fewer bytes come back only at the end of the file. They start a buffer of their own, so that any typed array can
   * view them, and must not be changed: a repeated read may return the same array.
   */
  read(offset: number, length: number): Uint8Array;
}

/** Opens a file in the same folder, or gives undefined if there is none of that name. */
export type OpenSibling = (name: string) => ByteSource | undefined;

export function byteSourceOf(name: string, bytes: Uint8Array): ByteSource {
  return {
    name,
    size: bytes.length,
    read: (offset, length) => new Uint8Array(bytes.subarray(offset, offset + length)),
  };
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
