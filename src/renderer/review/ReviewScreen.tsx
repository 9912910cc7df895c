import type { ReactElement } from 'react';

export function ReviewScreen({ recordingId }: { readonly recordingId: number }): ReactElement {
  return <section aria-label="Review" data-recording={recordingId} />;
}
