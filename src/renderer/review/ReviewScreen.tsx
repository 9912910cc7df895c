import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { useStore } from 'zustand';
import type { Edit } from '../../main/api/model.ts';
import { api } from '../connection/api.ts';
import { Button } from '../ui/Button.tsx';
import { useCommands } from '../ui/commands.ts';
import { Notice } from '../ui/Notice.tsx';
import { messageOf, showError } from '../ui/toasts.ts';
import { useWorkspace } from '../ui/workspace.ts';
import { reviewCommands } from './commands/reviewCommands.ts';
import { ExtractionBanner } from './ExtractionBanner.tsx';
import { GalleryView } from './gallery/GalleryView.tsx';
import { keepInStep } from './keepInStep.ts';
import { Panel } from './panel/Panel.tsx';
import { Review } from './Review.ts';
import { ReviewStrip } from './ReviewStrip.tsx';
import { ReviewTrend } from './ReviewTrend.tsx';
import { ViewBar } from './ViewBar.tsx';
import './ReviewScreen.css';

export function ReviewScreen({ recordingId }: { recordingId: number }): ReactNode {
  const { annotator } = useWorkspace();
  const [opened, setOpened] = useState<Review | { failure: string } | null>(null);
  useEffect(() => {
    if (opened) return undefined;
    let isWanted = true;
    let review: Review | undefined;
    // Another window's edits, from before the beats are read until `keepInStep` takes over.
    const edits: Edit[] = [];
    const stop = api.subscribe((event) => event.type === 'edit' && edits.push(event.edit));
    void Review.open(recordingId, annotator)
      .then((outcome) => (review = outcome))
      .catch((error: unknown) => ({ failure: messageOf(error) }))
      .then((outcome) => isWanted && setOpened(outcome));
    return () => {
      isWanted = false;
      stop();
      for (const edit of edits) review?.editor.notice(edit).catch(showError);
    };
  }, [recordingId, annotator, opened]);

  if (!opened) return <Notice title="Opening the recording…" />;
  if (opened instanceof Review) return <OpenReview review={opened} />;
  return (
    <Notice title="The recording did not open" failed>
      <p>{opened.failure}</p>
      <Button onClick={() => setOpened(null)}>Try again</Button>
    </Notice>
  );
}

function OpenReview({ review }: { review: Review }): ReactNode {
  useEffect(() => keepInStep(review), [review]);
  const showsGallery = useStore(review.store, (state) => state.showsGallery);
  useCommands(useMemo(() => reviewCommands(review, showsGallery), [review, showsGallery]));
  return (
    <div className="review">
      <div className="review-signals">
        <ReviewTrend review={review} />
        <ExtractionBanner review={review} />
        {showsGallery ? (
          <GalleryView review={review} />
        ) : (
          <>
            <ReviewStrip review={review} />
            <ViewBar review={review} />
          </>
        )}
      </div>
      <Panel review={review} />
    </div>
  );
}
