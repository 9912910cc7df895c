import type { ReactNode } from 'react';
import { useWorkspace } from '../ui/workspace.ts';

export function BlindNote(): ReactNode {
  if (useWorkspace().blinding === 'off') return null;
  return <p className="compare-banner caution">Blind mode is on. The beat sets that it hides are not compared.</p>;
}
