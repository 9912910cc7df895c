import { useEffect, useState } from 'react';
import { showError } from '../ui/toasts.ts';
import { importPaths } from './importQueue.ts';
import { listDropped, uploadDropped } from './uploadDropped.ts';

export interface Upload {
  readonly share: number;
  cancel(): void;
}

/** Imports what is dropped anywhere on the window: by path on the desktop, by upload from a browser. */
export function useDrop(studyFolder: string | undefined): { hovering: boolean; upload: Upload | null } {
  const [hovering, setHovering] = useState(false);
  const [upload, setUpload] = useState<Upload | null>(null);

  useEffect(() => {
    const lifetime = new AbortController();

    async function pathsOf(transfer: DataTransfer): Promise<string[]> {
      const paths = [...transfer.files].map((file) => window.pinard?.pathOfFile(file) ?? '');
      if (!paths.includes('')) return paths;
      const files = await listDropped(transfer);
      if (files.length === 0) throw new Error('The dropped folder is empty. Drop one that holds recordings.');
      const byUser = new AbortController();
      const report = (share: number): void => setUpload({ share, cancel: () => byUser.abort() });
      report(0);
      return uploadDropped(files, report, AbortSignal.any([byUser.signal, lifetime.signal])).finally(() =>
        setUpload(null),
      );
    }

    function onDrag(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes('Files')) return;
      // Left alone, the browser would leave Pinard to show the file.
      event.preventDefault();
      setHovering(event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null));
      if (event.type !== 'drop') return;
      if (studyFolder === undefined) showError('Create or open a study first, then drop the recordings again.');
      else pathsOf(event.dataTransfer).then(importPaths).catch(showError);
    }

    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      window.addEventListener(type, onDrag, { signal: lifetime.signal });
    }
    return () => lifetime.abort();
  }, [studyFolder]);

  return { hovering, upload };
}
