import { z } from 'zod';

/** Where PhysioNet publishes the files of its projects. */
export const PHYSIONET_FILES = 'https://physionet.org/files/';

/** The sets whose recordings belong in a study. */
export const DOWNLOAD_IDS = ['cinc2013', 'adfecgdb'] as const;
/** With the noise that only training uses. */
export const ALL_DOWNLOAD_IDS = [...DOWNLOAD_IDS, 'nstdb'] as const;
export type DownloadId = (typeof ALL_DOWNLOAD_IDS)[number];

interface Download {
  readonly contents: string;
  /** The folder that holds SHA256SUMS.txt, from the root of the server. */
  readonly project: string;
  /** Where the files lie within the project. */
  readonly subfolder: string;
  /** The only names that are ever written, whatever a server lists. */
  readonly files: readonly string[];
}

const SET_A = Array.from({ length: 75 }, (_, i) => `a${String(i + 1).padStart(2, '0')}`);

export const DOWNLOADS: Readonly<Record<DownloadId, Download>> = {
  cinc2013: {
    contents: 'Set A: 75 recordings of a minute, with 4 abdominal channels and reference fetal beats (36 MB).',
    project: 'challenge-2013/1.0.0/',
    subfolder: 'set-a/',
    files: SET_A.flatMap((record) => [`${record}.dat`, `${record}.fqrs`, `${record}.hea`]),
  },
  adfecgdb: {
    contents:
      '5 recordings of 5 minutes in labour, with 4 abdominal channels, a scalp channel and reference fetal beats (15 MB).',
    project: 'adfecgdb/1.0.0/',
    subfolder: '',
    files: ['r01', 'r04', 'r07', 'r08', 'r10'].flatMap((record) => [`${record}.edf.qrs`, `${record}.edf`]),
  },
  nstdb: {
    contents: 'Half an hour each of baseline wander, electrode motion and muscle noise, for training (6 MB).',
    project: 'nstdb/1.0.0/',
    subfolder: '',
    files: ['bw', 'em', 'ma'].flatMap((record) => [`${record}.dat`, `${record}.hea`]),
  },
};

/** The address of a server that has PhysioNet's layout. A password has no place in it, since studies store it. */
export const mirrorAddress = z
  .string()
  .trim()
  .refine((text) => {
    const url = URL.parse(text);
    return url !== null && /^https?:$/.test(url.protocol) && !(url.username || url.password || url.search || url.hash);
  }, 'must start with http:// or https://, and hold no password or query');
