import { type ReactNode, useEffect, useState } from 'react';
import { Button } from '../ui/Button.tsx';
import { setBannerText } from '../ui/toasts.ts';
import { useBackend, useWorkspace } from '../ui/workspace.ts';
import './Banners.css';

/** What keeps edits from being saved, for as long as it does, and what puts the study at risk, until it is dismissed. */
export function Banners(): ReactNode {
  const { study, problem, warnings } = useWorkspace();
  const lost = useBackend((state) => state.lost);
  const [dismissed, setDismissed] = useState<readonly string[]>([]);
  useEffect(() => setBannerText(problem ?? ''), [problem]);
  // Without a connection, what the back end last said of the disk may be out of date.
  const obstacle = lost === null ? study && problem : `Nothing can be saved just now. ${lost}`;
  return (
    <>
      {obstacle && (
        <p role="alert" className="banner">
          {obstacle}
        </p>
      )}
      {warnings
        .filter((warning) => !dismissed.includes(warning))
        .map((warning) => (
          <div key={warning} role="status" className="banner banner-warning inline">
            <p className="grow">{warning}</p>
            <Button variant="quiet" onClick={() => setDismissed([...dismissed, warning])}>
              Dismiss
            </Button>
          </div>
        ))}
    </>
  );
}
