import { type ReactNode, type RefObject, useEffect } from 'react';
import { Icon } from '../ui/Icon.tsx';
import { navigate } from '../ui/navigation.ts';
import { selectModeOf } from '../ui/selection.ts';
import { COLUMNS } from './columns.tsx';
import type { Library } from './useLibrary.ts';
import { ROW_HEIGHT_PX, useRowWindow } from '../ui/useRowWindow.ts';
import './RecordingTable.css';

const ROW_STYLE = { height: ROW_HEIGHT_PX, gridTemplateColumns: COLUMNS.map(({ width }) => width).join(' ') };

export function RecordingTable({
  library,
  ref,
}: {
  library: Library;
  ref: RefObject<HTMLDivElement | null>;
}): ReactNode {
  const { rows, cursor, order } = library;
  const { first, end } = useRowWindow(ref, cursor);
  const selected = new Set(library.selected);
  useEffect(() => ref.current?.focus(), [ref]);
  return (
    <div
      ref={ref}
      className="recording-table"
      role="grid"
      tabIndex={0}
      aria-label="Recordings"
      aria-multiselectable
      aria-rowcount={rows.length + 1}
      aria-activedescendant={cursor >= first && cursor < end ? `recording-row-${cursor}` : undefined}
    >
      <div role="row" aria-rowindex={1} className="recording-header" style={ROW_STYLE}>
        {COLUMNS.map(({ by, title, numeric }) => (
          <div
            key={by}
            role="columnheader"
            aria-sort={by !== order.by ? undefined : order.descending ? 'descending' : 'ascending'}
          >
            <button
              type="button"
              data-column={by}
              data-numeric={numeric}
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => library.sortBy(by)}
            >
              {title}
              {by === order.by && <Icon name={order.descending ? 'down' : 'up'} />}
            </button>
          </div>
        ))}
      </div>
      <div
        role="rowgroup"
        style={{ height: rows.length * ROW_HEIGHT_PX, paddingTop: Math.min(first, rows.length) * ROW_HEIGHT_PX }}
      >
        {rows.slice(first, end).map((row, offset) => (
          <div
            key={row.recording.id}
            id={`recording-row-${first + offset}`}
            role="row"
            style={ROW_STYLE}
            aria-rowindex={first + offset + 2}
            aria-selected={selected.has(row)}
            data-cursor={first + offset === cursor}
            onClick={(event) => library.pick(first + offset, selectModeOf(event))}
            onDoubleClick={() => navigate({ screen: 'review', recordingId: row.recording.id })}
          >
            {COLUMNS.map(({ by, numeric, cell }) => (
              <div key={by} role="gridcell" data-column={by} data-numeric={numeric}>
                {cell(row)}
              </div>
            ))}
          </div>
        ))}
      </div>
    </div>
  );
}
