import type { ReactNode } from 'react';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';
import type { Query } from '../ui/useQuery.ts';

/** Stands in for the data of a query that is on its way or has failed. `what` starts a sentence. */
export function Unanswered({ query, what }: { query: Query<unknown>; what: string }): ReactNode {
  if (!query.error) return <Notice title="Reading the study…" />;
  return (
    <Notice failed title={`${what} cannot be read`}>
      <p>{query.error}</p>
      <Button onClick={query.reload}>Try again</Button>
    </Notice>
  );
}
