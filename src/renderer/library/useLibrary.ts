import { useMemo, useState } from 'react';
import { create } from 'zustand';
import type { RecordingSummary } from '../../main/api/model.ts';
import { useJobs } from '../ui/jobs.ts';
import { navigate, usePlace } from '../ui/navigation.ts';
import { select, selectionOf, type SelectMode } from '../ui/selection.ts';
import { type LibraryRow, libraryRows, type RowOrder, type WorkFilter } from './libraryRows.ts';

/** The list, its order and what is chosen in it. */
export interface Library {
  readonly rows: readonly LibraryRow[];
  /** Only rows that the search shows, so that no action reaches a hidden one. */
  readonly selected: readonly LibraryRow[];
  /** The row that the keys move from, and that other screens show; -1 if there is none. */
  readonly cursor: number;
  readonly search: string;
  readonly order: RowOrder;
  readonly filter: WorkFilter;
  setFilter(filter: WorkFilter): void;
  setSearch(search: string): void;
  sortBy(by: RowOrder['by']): void;
  /** An index beyond either end means that end. `keep` moves the cursor and leaves the selection. */
  pick(index: number, mode: SelectMode | 'keep'): void;
  selectAll(): void;
}

/** These outlive the screen, for an annotator who works down a list. */
const useOrder = create<RowOrder>(() => ({ by: 'name', descending: false }));
const useFilter = create<WorkFilter>(() => ({}));

export function useLibrary(recordings: readonly RecordingSummary[]): Library {
  const jobs = useJobs();
  const order = useOrder();
  const filter = useFilter();
  const cursorId = usePlace((place) => place.recordingId);
  const [search, setSearch] = useState('');
  const [selection, setSelection] = useState(() => selectionOf(cursorId));
  const rows = useMemo(
    () => libraryRows(recordings, jobs, search, order, filter),
    [recordings, jobs, search, order, filter],
  );
  const ids = rows.map(({ recording }) => recording.id);
  return {
    rows,
    selected: rows.filter(({ recording }) => selection.ids.has(recording.id)),
    cursor: cursorId === null ? -1 : ids.indexOf(cursorId),
    search,
    order,
    filter,
    setFilter: (chosen) => useFilter.setState(chosen, true),
    setSearch,
    sortBy: (by) => useOrder.setState({ by, descending: by === order.by && !order.descending }),
    pick(index, mode) {
      if (ids.length === 0) return;
      const recordingId = ids[Math.max(0, Math.min(ids.length - 1, index))];
      if (mode !== 'keep') setSelection(select(selection, ids, recordingId, mode));
      navigate({ recordingId });
    },
    selectAll: () => setSelection({ ids: new Set(ids), anchor: selection.anchor }),
  };
}
