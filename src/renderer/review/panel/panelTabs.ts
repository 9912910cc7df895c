import type { ComponentType } from 'react';
import { EditListSection } from '../history/EditListSection.tsx';
import type { Review } from '../Review.ts';
import { MarkSection } from '../segments/MarkSection.tsx';
import { ProposalSection } from '../segments/ProposalSection.tsx';
import { SegmentListSection } from '../segments/SegmentListSection.tsx';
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
  { id: 'segments', label: 'Segments', chord: 'Q', sections: [MarkSection, ProposalSection, SegmentListSection] },
  { id: 'history', label: 'History', chord: 'O', sections: [EditListSection] },
];
