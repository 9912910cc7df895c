import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { StateSection } from '../../team/StateSection.tsx';
import { Kbd } from '../../ui/Kbd.tsx';
import { GallerySection } from '../gallery/GallerySection.tsx';
import type { Review } from '../Review.ts';
import { BeatSetSection } from './BeatSetSection.tsx';
import { ExportSection } from './ExportSection.tsx';
import { HistorySection } from './HistorySection.tsx';
import { PANEL_TABS } from './panelTabs.ts';
import { WarningSection } from './WarningSection.tsx';
import './Panel.css';

export function Panel({ review }: { review: Review }): ReactNode {
  const openId = useStore(review.store, ({ tab }) => tab);
  const recording = useStore(review.store, (state) => state.recording);
  const open = PANEL_TABS.find(({ id }) => id === openId) ?? PANEL_TABS[0];
  const showsGallery = useStore(review.store, (state) => state.showsGallery);
  const sections = showsGallery && open.id === 'beats' ? [GallerySection] : open.sections;
  return (
    <aside className="review-panel">
      <h2 className="visually-hidden">Review panel</h2>
      <WarningSection review={review} />
      <BeatSetSection review={review} />
      <div role="tablist" aria-label="Panel" className="review-tabs">
        {PANEL_TABS.map(({ id, label, chord }) => (
          <button
            key={id}
            type="button"
            role="tab"
            aria-selected={id === open.id}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => review.openTab(id)}
          >
            {label}
            <span aria-hidden className="button-key">
              {chord && <Kbd chord={chord} />}
            </span>
          </button>
        ))}
      </div>
      <div key={open.id} role="tabpanel" aria-label={open.label} className="review-tab">
        {sections.map((Section, i) => (
          <Section key={i} review={review} />
        ))}
      </div>
      <HistorySection review={review} />
      <StateSection recording={recording} />
      <ExportSection review={review} />
    </aside>
  );
}
