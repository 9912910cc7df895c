import type { ReactNode } from 'react';
import { Dialog } from '../ui/Dialog.tsx';
import { useQuery } from '../ui/useQuery.ts';

export function KeyDialog({ onClose }: { onClose(): void }): ReactNode {
  const { data: key, error } = useQuery('dataset.key', {});
  return (
    <Dialog title="The key to the pseudonyms" size="medium" onClose={onClose}>
      {error && <p className="problem">{error}</p>}
      <p className="muted">
        {key?.length === 0
          ? 'This study has given no pseudonyms yet. Its first export will.'
          : 'It stays in the study, and holds for every export. Never pass it on with a dataset.'}
      </p>
      {key && key.length > 0 && (
        <div className="export-scroller" tabIndex={0} role="group" aria-label="Pseudonyms">
          <table className="export-table export-key">
            <thead>
              <tr>
                <th>Pseudonym</th>
                <th>In the study</th>
                <th>Imported from</th>
              </tr>
            </thead>
            <tbody>
              {key.map(({ pseudonym, name, source }) => (
                <tr key={pseudonym}>
                  <td>{pseudonym}</td>
                  <td title={name}>{name}</td>
                  <td title={source ?? undefined}>{source}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </Dialog>
  );
}
