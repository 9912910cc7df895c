import { type ReactNode, useState } from 'react';
import { useCommands } from '../ui/commands.ts';
import { useWorkspace } from '../ui/workspace.ts';
import { SimulateDialog } from './SimulateDialog.tsx';

/** Offers the simulator on every screen. */
export function SimulateCommand(): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  const enabled = useWorkspace().study !== null;
  useCommands([
    { id: 'study.simulate', label: 'Simulate…', group: 'Import', keys: ['Alt+S'], enabled, run: () => setIsOpen(true) },
  ]);
  return isOpen && <SimulateDialog onClose={() => setIsOpen(false)} />;
}
