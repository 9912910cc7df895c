import type { ReactNode } from 'react';
import type { Review } from '../Review.ts';
import { useReview } from '../useReview.ts';

export function WarningSection({ review }: { review: Review }): ReactNode {
  const { recording } = useReview(review);
  const warnings = [...new Set([...(review.run?.warnings ?? []), ...recording.warnings])];
  if (warnings.length === 0) return null;
  return (
    <section aria-label="Warnings" className="review-warnings" tabIndex={0}>
      {warnings.map((warning) => (
        <p key={warning} className="caution">
          {warning}
        </p>
      ))}
    </section>
  );
}
