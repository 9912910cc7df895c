import { useCallback } from 'react';
import type { ComparedRecording, Scoring } from '../../core/comparison/comparison.ts';
import { api } from '../connection/api.ts';
import { type Live, type Loading, useLive } from './useLive.ts';

export interface Row extends ComparedRecording {
  readonly id: number;
}

export interface ScoredRows {
  readonly rows: readonly Row[];
  /** What the rows were made with, which the controls may already have left behind. */
  readonly scoring: Scoring;
  readonly waveforms: boolean;
}

/** The scores of one recording, or with null of all, kept up to date. */
export function useRows(recordingId: number | null, scoring: Scoring, waveforms: boolean): Live<ScoredRows> {
  return useLive(
    useCallback(
      async ({ signal, onProgress }: Loading) => {
        const ids = recordingId === null ? (await api.call('recordings.list', {})).map(({ id }) => id) : [recordingId];
        const rows: Row[] = [];
        while (rows.length < ids.length && !signal.aborted) {
          const recordingIds = ids.slice(rows.length);
          const answer = await api.call('compare.rows', { recordingIds, scoring, waveforms });
          rows.push(...answer.map((row, i) => ({ ...row, id: recordingIds[i] })));
          onProgress(rows.length / ids.length);
        }
        return { rows, scoring, waveforms };
      },
      [recordingId, scoring, waveforms],
    ),
  );
}
