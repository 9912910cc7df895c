import type { ReactNode } from 'react';
import type { RecordingState, RecordingSummary } from '../../main/api/model.ts';
import { STATE_LABELS } from '../team/stateLabels.ts';
import type { Library } from './useLibrary.ts';

/** No name starts with a space. */
const ANYONE = ' anyone';

export function WorkFilters({
  library,
  recordings,
}: {
  library: Library;
  recordings: readonly RecordingSummary[];
}): ReactNode {
  const { filter, setFilter } = library;
  const names = new Set([...recordings, filter].flatMap(({ assignee }) => assignee ?? []));
  return (
    <>
      <select
        aria-label="Filter by state"
        value={filter.state ?? ''}
        onChange={({ target }) => setFilter({ ...filter, state: (target.value as RecordingState | '') || undefined })}
      >
        <option value="">Any state</option>
        {Object.entries(STATE_LABELS).map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
      <select
        aria-label="Filter by assignee"
        value={filter.assignee === undefined ? ANYONE : (filter.assignee ?? '')}
        onChange={({ target: { value } }) =>
          setFilter({ ...filter, assignee: value === ANYONE ? undefined : value || null })
        }
      >
        <option value={ANYONE}>Any assignee</option>
        <option value="">Unassigned</option>
        {[...names].sort().map((name) => (
          <option key={name} value={name}>
            {name}
          </option>
        ))}
      </select>
    </>
  );
}
