export interface EncodedFile {
  readonly name: string;
  /** Made as they are asked for, once. */
  readonly chunks: Iterable<Uint8Array>;
}

/** What a writer returns. The files must be written in this order, as a later one may sum up an earlier one. */
export interface EncodedFiles {
  readonly files: readonly EncodedFile[];
  /** What the format could not keep as it was. */
  readonly warnings: readonly string[];
}

export function textFile(name: string, text: string): EncodedFile {
  return { name, chunks: [new TextEncoder().encode(text)] };
}

/** Text for header fields that must be ASCII: accents are dropped, and other characters become `_`. */
export function asciiText(text: string): string {
  return text
    .replace(/[µμ]/g, 'u')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/\s/g, ' ')
    .replace(/[^ -~]/gu, '_');
}
