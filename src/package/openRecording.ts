import './supplyGroupBy.ts';
import type { ReadOptions } from '../core/formats/readOptions.ts';
import type { Recording } from '../core/recording/recording.ts';
import { openRecording as openInFull } from '../main/files/openRecording.ts';

export interface RecordingFile extends Recording {
  /** Absolute paths, the main file first. */
  readonly sourceFiles: readonly string[];
  /** Releases the files, from which the channels fetch their samples. */
  close(): void;
}

/** Opens a recording in any format that Pinard reads. */
export async function openRecording(path: string, options?: ReadOptions): Promise<RecordingFile> {
  // The rest of what the reader returns is Pinard's own, and may change.
  const { name, rate, length, channels, warnings, sourceFiles, close } = await openInFull(path, options);
  return { name, rate, length, channels, warnings, sourceFiles, close };
}
