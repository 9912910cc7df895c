import type { ReactNode } from 'react';
import { Button } from '../ui/Button.tsx';
import { useWorkspace } from '../ui/workspace.ts';
import { useDrop } from './useDrop.ts';
import './DropZone.css';

export function DropZone(): ReactNode {
  const { study } = useWorkspace();
  const { hovering, upload } = useDrop(study?.folder);
  return (
    <>
      {hovering && (
        <div className="drop-zone">{study ? `Drop to import into ${study.name}` : 'Create or open a study first'}</div>
      )}
      {upload && (
        <div className="drop-upload toast inline">
          Copying the dropped files
          <progress aria-label="Copying the dropped files" value={upload.share} />
          <Button onClick={upload.cancel}>Cancel</Button>
        </div>
      )}
    </>
  );
}
