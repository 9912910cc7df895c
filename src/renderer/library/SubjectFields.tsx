import type { ReactNode } from 'react';
import { Field } from '../ui/Field.tsx';

/** As typed. */
export interface SubjectEntry {
  readonly subject: string;
  readonly weeks: string;
}

export function weeksOf(entry: SubjectEntry): number | null {
  return entry.weeks === '' ? null : Number(entry.weeks);
}

export function SubjectFields({
  entry,
  onChange,
}: {
  entry: SubjectEntry;
  onChange(entry: SubjectEntry): void;
}): ReactNode {
  return (
    <>
      <Field label="Subject" hint="A code, the same for all recordings of one pregnancy.">
        <input
          value={entry.subject}
          placeholder="The recording’s name"
          onChange={(event) => onChange({ ...entry, subject: event.target.value })}
        />
      </Field>
      <Field label="Gestational age (weeks)">
        <input
          type="number"
          min={0}
          max={50}
          step="any"
          placeholder="Unknown"
          value={entry.weeks}
          onChange={(event) => onChange({ ...entry, weeks: event.target.value })}
        />
      </Field>
    </>
  );
}
