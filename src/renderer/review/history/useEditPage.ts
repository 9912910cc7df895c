import { useEffect, useRef, useState } from 'react';
import type { EditPage } from '../../../main/api/editPage.ts';
import { api } from '../../connection/api.ts';
import { coalesce } from '../../ui/coalesce.ts';
import { messageOf } from '../../ui/toasts.ts';

/** Pages start at multiples of this, and hold this many on each side of the rows that a tall window shows. */
const STEP = 50;

/** The edits around a row of the history, kept up to date. The last page stays until the next has come. */
export function useEditPage(recordingId: number, row: number): { page: EditPage | null; failure: string | null } {
  const [page, setPage] = useState<EditPage | null>(null);
  const [failure, setFailure] = useState<string | null>(null);
  const offset = Math.max(0, Math.floor(row / STEP) - 1) * STEP;
  const wantedOffset = useRef(offset);
  const reload = useRef<() => void>(null);
  useEffect(() => {
    const load = coalesce(async () => {
      try {
        setPage(await api.call('history.list', { recordingId, offset: wantedOffset.current, limit: 4 * STEP }));
        setFailure(null);
      } catch (error) {
        setFailure(messageOf(error));
      }
    });
    reload.current = load;
    const stops = [
      api.subscribe((event) => event.type === 'edit' && event.edit.recordingId === recordingId && load()),
      api.onStatus((status) => status === 'connected' && load()),
    ];
    return () => stops.forEach((stop) => stop());
  }, [recordingId]);
  useEffect(() => {
    wantedOffset.current = offset;
    reload.current?.();
  }, [recordingId, offset]);
  return { page, failure };
}
