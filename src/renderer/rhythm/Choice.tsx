import type { ReactNode } from 'react';
import { useCommands } from '../ui/commands.ts';
import { Kbd } from '../ui/Kbd.tsx';

interface ChoiceProps {
  name: string;
  /** The key that steps to the next option. */
  chord: string;
  options: readonly { readonly id: number | null; readonly label: string }[];
  chosenId: number | null;
  onChoose(id: number | null): void;
}

export function Choice({ name, chord, options, chosenId, onChoose }: ChoiceProps): ReactNode {
  const index = options.findIndex(({ id }) => id === chosenId);
  useCommands([
    {
      id: `rhythm.next ${name}`,
      label: `Next ${name.toLowerCase()}`,
      group: 'Rhythm',
      keys: [chord],
      enabled: options.length > 1,
      run: () => onChoose(options[(index + 1) % options.length].id),
    },
  ]);
  return (
    <label className="inline rhythm-choice">
      <span className="muted">{name}</span>
      <select
        aria-label={name}
        value={index}
        disabled={options.length === 0}
        onChange={({ target }) => onChoose(options[Number(target.value)].id)}
      >
        {index < 0 && <option value={-1}>None</option>}
        {options.map(({ id, label }, i) => (
          <option key={id} value={i}>
            {label}
          </option>
        ))}
      </select>
      <Kbd chord={chord} />
    </label>
  );
}
