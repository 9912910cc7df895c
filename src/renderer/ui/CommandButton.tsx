import type { ReactNode } from 'react';
import { Button, type ButtonProps } from './Button.tsx';
import { runCommand, useCommandList } from './commands.ts';

/** The button for a registered command, with its label (unless children are given), key and state. */
export function CommandButton({ command: id, children, ...rest }: ButtonProps & { command: string }): ReactNode {
  const command = useCommandList((commands) => commands.findLast((candidate) => candidate.id === id));
  if (!command) return null;
  return (
    <Button
      chord={command.keys[0]}
      disabled={!command.enabled}
      // A click leaves the focus where it was, so that Space and Enter keep their meaning on the screen.
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => void runCommand(id)}
      {...rest}
    >
      {children ?? command.label}
    </Button>
  );
}
