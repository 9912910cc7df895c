import type { ComponentType } from 'react';
import type { Review } from '../Review.ts';
import { DoubtSection } from './DoubtSection.tsx';
import { SelectionSection } from './SelectionSection.tsx';

export interface PanelTab {
  readonly id: string;
  readonly label: string;
  /** The key of the command that opens it. */
  readonly chord?: string;
  /** They are mounted only while the tab is open. */
  readonly sections: readonly ComponentType<{ review: Review }>[];
}

export const PANEL_TABS: readonly PanelTab[] = [
  { id: 'beats', label: 'Beats', sections: [SelectionSection, DoubtSection] },
];
