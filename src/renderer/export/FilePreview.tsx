import { type ReactNode, useState } from 'react';
import { formatCount } from '../ui/format.ts';
import type { Preview } from './exportForm.ts';

/** The text of each document as it will be written, or the list of all files. */
export function FilePreview({ preview: { documents, files } }: { preview: Preview }): ReactNode {
  const texts = { ...documents, [`All ${formatCount(files.length, 'file')}`]: files.join('\n') };
  const [shown, setShown] = useState(0);
  const [name, text] = Object.entries(texts)[shown];
  return (
    <section className="export-files" aria-label="Files">
      <div className="export-file-names inline">
        {Object.keys(texts).map((other, index) => (
          <button key={index} type="button" aria-pressed={index === shown} onClick={() => setShown(index)}>
            {other}
          </button>
        ))}
      </div>
      <pre key={shown} tabIndex={0} role="document" aria-label={name}>
        {text.split(/(^(?:\|.*\n)+)/m).map((part, index) => (
          <span key={index} className={part.startsWith('|') ? 'export-unwrapped' : undefined}>
            {part}
          </span>
        ))}
      </pre>
    </section>
  );
}
