import { api } from '../connection/api.ts';

/** Well under the server's limit for one request, and small enough for smooth progress through a tunnel. */
const PIECE_BYTES = 4 * 2 ** 20;

export interface DroppedFile {
  /** From the dropped folder down, with `/` between the parts. */
  readonly name: string;
  readonly file: File;
}

async function filesIn(entry: FileSystemEntry): Promise<DroppedFile[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ name: entry.fullPath.slice(1), file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: DroppedFile[] = [];
  // A reader gives a folder in parts, and an empty one at the end.
  for (;;) {
    const part = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (part.length === 0) return files;
    for (const child of part) if (!child.name.startsWith('.')) files.push(...(await filesIn(child)));
  }
}

/** Call it within the drop event: the browser empties the transfer afterwards. */
export async function listDropped(transfer: DataTransfer): Promise<DroppedFile[]> {
  const lists = [...transfer.items].map((item) => {
    const entry = item.webkitGetAsEntry();
    if (entry) return filesIn(entry);
    const file = item.getAsFile();
    return file ? [{ name: file.name, file }] : [];
  });
  return (await Promise.all(lists)).flat();
}

/** Copies files to the back end, side by side as they were, and returns the paths there of what was dropped. */
export async function uploadDropped(
  files: readonly DroppedFile[],
  onProgress: (share: number) => void,
  signal: AbortSignal,
): Promise<string[]> {
  const batch = crypto.randomUUID();
  const totalBytes = files.reduce((sum, { file }) => sum + file.size, 0);
  const dropped = new Set<string>();
  let sentBytes = 0;
  for (const { name, file } of files) {
    let offset = 0;
    do {
      const bytes = new Uint8Array(await file.slice(offset, offset + PIECE_BYTES).arrayBuffer());
      const { path } = await api.call('files.upload', { batch, name, offset, bytes });
      if (signal.aborted) return [];
      dropped.add(
        name
          .split('/')
          .slice(1)
          .reduce((inner) => inner.replace(/[\\/][^\\/]*$/, ''), path),
      );
      offset += PIECE_BYTES;
      sentBytes += bytes.length;
      onProgress(sentBytes / Math.max(1, totalBytes));
    } while (offset < file.size);
  }
  return [...dropped];
}
