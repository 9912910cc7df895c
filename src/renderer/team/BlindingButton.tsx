import { type ReactNode, useState } from 'react';
import { CommandButton } from '../ui/CommandButton.tsx';
import { useCommands } from '../ui/commands.ts';
import { useWorkspace } from '../ui/workspace.ts';
import { BLINDING_LABELS, BlindingDialog } from './BlindingDialog.tsx';

/** Offers the command on every screen, and shows in the top bar while blind mode is on. */
export function BlindingButton(): ReactNode {
  const { blinding } = useWorkspace();
  const [isOpen, setIsOpen] = useState(false);
  useCommands([
    { id: 'study.blinding', label: 'Blind mode…', group: 'Study', keys: ['Mod+B'], run: () => setIsOpen(true) },
  ]);
  return (
    <>
      {blinding !== 'off' && (
        <CommandButton command="study.blinding" variant="quiet" chord="" title={BLINDING_LABELS[blinding]}>
          <b className="caution">Blind</b>
        </CommandButton>
      )}
      {isOpen && <BlindingDialog onClose={() => setIsOpen(false)} />}
    </>
  );
}
