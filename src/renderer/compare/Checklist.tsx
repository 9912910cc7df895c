import type { ReactNode } from 'react';

interface ChecklistProps {
  label: string;
  items: readonly string[];
  isChecked(item: string): boolean;
  onToggle(item: string): void;
}

export function Checklist({ label, items, isChecked, onToggle }: ChecklistProps): ReactNode {
  return (
    <div className="compare-checklist" role="group" aria-label={label}>
      {items.map((item) => (
        <label key={item} className="inline">
          <input type="checkbox" checked={isChecked(item)} onChange={() => onToggle(item)} />
          <span className="one-line">{item}</span>
        </label>
      ))}
    </div>
  );
}
