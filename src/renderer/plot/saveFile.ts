import { showToast } from '../ui/toasts.ts';

/** A browser reads the address after the click has returned. */
const DOWNLOAD_LIFE_MS = 60_000;

/** Hands the user a file: through the native dialog on the desktop, else as a download. Text is saved as UTF-8. */
export async function saveFile(name: string, content: Uint8Array | string): Promise<void> {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : new Uint8Array(content);
  // Names come from recordings, and may hold what some file system forbids.
  const safeName = name.replace(/[\\/:*?"<>|\p{Cc}]/gu, '_').slice(-200);
  if (window.pinard) {
    const result = await window.pinard.saveFile(safeName, bytes);
    if (!result.ok) throw new Error(result.message);
    if (result.value !== null) showToast(`Saved ${String(result.value)}`);
    return;
  }
  const href = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: safeName }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFE_MS);
}
