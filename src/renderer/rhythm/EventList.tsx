import { type ReactNode, useMemo, useRef, useState } from 'react';
import type { Rhythm } from '../../core/rhythm/analyseRhythm.ts';
import { eventRows } from '../../core/rhythm/report/eventRows.ts';
import { Button } from '../ui/Button.tsx';
import { useCommands } from '../ui/commands.ts';
import { formatDuration } from '../ui/format.ts';
import { Kbd } from '../ui/Kbd.tsx';

/** A day of poor signal has thousands. */
const ROWS_AT_ONCE = 200;

export function EventList({
  rhythm,
  onOpen,
}: {
  rhythm: Rhythm;
  onOpen(startS: number, endS: number): void;
}): ReactNode {
  const rows = useMemo(() => eventRows(rhythm), [rhythm]);
  const [shownCount, setShownCount] = useState(ROWS_AT_ONCE);
  const list = useRef<HTMLUListElement>(null);
  const step = (by: 1 | -1) => () => {
    const buttons = [...(list.current?.querySelectorAll('button') ?? [])];
    const index = buttons.findIndex((button) => button === document.activeElement);
    buttons.at(((by < 0 ? Math.max(0, index) : index) + by) % buttons.length)?.focus();
  };
  useCommands([
    { id: 'rhythm.nextEvent', label: 'Next event (Enter opens it)', group: 'Rhythm', keys: ['N'], run: step(1) },
    { id: 'rhythm.previousEvent', label: 'Previous event', group: 'Rhythm', keys: ['Shift+N'], run: step(-1) },
  ]);
  return (
    <section className="rhythm-events" aria-label="Events">
      <header className="inline">
        <h3 className="grow">Events and signal loss</h3>
        <Kbd chord="N" />
      </header>
      {rows.length === 0 && (
        <p className="muted">
          {rhythm.fetal.baselineBpm === null ? 'No signal loss. Events need a baseline.' : 'None.'}
        </p>
      )}
      <ul ref={list}>
        {rows.slice(0, shownCount).map(({ startS, endS, label, detail }) => (
          <li key={`${label} ${startS}`}>
            <button type="button" title="Open in Review" onClick={() => onOpen(startS, endS)}>
              <span>{formatDuration(startS)}</span> <span className="grow">{label}</span>{' '}
              <span className="muted">{detail}</span>
            </button>
          </li>
        ))}
      </ul>
      {rows.length > shownCount && (
        <Button onClick={() => setShownCount(shownCount + ROWS_AT_ONCE)}>Show more ({rows.length - shownCount})</Button>
      )}
    </section>
  );
}
