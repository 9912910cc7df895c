import type { MergeReport } from '../../main/api/teamModel.ts';
import { api } from '../connection/api.ts';
import { messageOf } from '../ui/toasts.ts';

/** Just under what the server takes in one request. */
const LARGEST_SENT_MB = 30;

export type MergedFile = (MergeReport & { readonly fileName: string }) | { readonly problem: string };

export async function mergeFile(file: File): Promise<MergedFile> {
  const fileName = file.name;
  if (file.size > LARGEST_SENT_MB * 2 ** 20) {
    return { problem: `${fileName} is over ${LARGEST_SENT_MB} MB. If it is a file of sets, use "pinard study merge".` };
  }
  try {
    const bytes = new Uint8Array(await file.arrayBuffer());
    return { fileName, ...(await api.call('team.mergeSets', { fileName, bytes })) };
  } catch (error) {
    return { problem: messageOf(error) };
  }
}
