import type { ReactNode } from 'react';
import './Field.css';

/** A labelled control, with a line of help below it. */
export function Field({ label, hint, children }: { label: string; hint?: string; children: ReactNode }): ReactNode {
  return (
    <div className="field">
      <label>
        <span>{label}</span>
        {children}
      </label>
      {hint && <p className="muted">{hint}</p>}
    </div>
  );
}
