import type { ReactNode } from 'react';
import { formatKey } from './keys.ts';
import './Kbd.css';

export function Kbd({ chord }: { chord: string }): ReactNode {
  return <kbd className="kbd">{formatKey(chord)}</kbd>;
}
