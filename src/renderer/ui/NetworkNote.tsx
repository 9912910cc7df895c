import type { ReactNode } from 'react';
import { useWorkspace } from './workspace.ts';

/** What to know before running a network that reconstructs the fetal ECG. */
export function NetworkNote(): ReactNode {
  const { device } = useWorkspace();
  return (
    <p className="muted">
      A network draws this run’s fetal ECG, and can draw what was never measured, so its lane is labelled as
      reconstructed. It runs on {device === 'auto' ? 'the best device that works' : `the device ${device}`}, as chosen
      in Settings.
    </p>
  );
}
