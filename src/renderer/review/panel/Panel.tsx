import type { ReactNode } from 'react';
import type { Review } from '../Review.ts';
import { BeatSetSection } from './BeatSetSection.tsx';
import { DoubtSection } from './DoubtSection.tsx';
import { ExportSection } from './ExportSection.tsx';
import { HistorySection } from './HistorySection.tsx';
import { SelectionSection } from './SelectionSection.tsx';
import { WarningSection } from './WarningSection.tsx';
import './Panel.css';

export function Panel({ review }: { review: Review }): ReactNode {
  return (
    <aside className="review-panel">
      <h2 className="visually-hidden">Review panel</h2>
      <WarningSection review={review} />
      <BeatSetSection review={review} />
      <SelectionSection review={review} />
      <HistorySection review={review} />
      <DoubtSection review={review} />
      <ExportSection review={review} />
    </aside>
  );
}
