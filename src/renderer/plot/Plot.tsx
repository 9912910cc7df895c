import type { PlotDatum } from 'plotly.js';
import { type ReactNode, useRef } from 'react';
import { Button } from '../ui/Button.tsx';
import { showError } from '../ui/toasts.ts';
import type { Figure } from './figure.ts';
import { type ImageFormat, plotImage } from './plotImage.ts';
import { saveFile } from './saveFile.ts';
import { usePlotly } from './usePlotly.ts';
import './Plot.css';

interface PlotProps {
  title: string;
  /** Drawn again whenever it is a new object. */
  figure: Figure;
  /** Without extension. The title serves if there is none. */
  fileName?: string;
  /** For a figure without a legend, whose key is elsewhere on the screen. */
  legendWhenSaved?: boolean;
  onPick?(point: PlotDatum): void;
  /** Notes or controls beside the title. */
  children?: ReactNode;
}

/** A Plotly figure that fills its parent, under a title and buttons that save it. */
export function Plot({
  title,
  figure,
  fileName = title,
  legendWhenSaved = false,
  onPick,
  children,
}: PlotProps): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const { isDrawn, problem } = usePlotly(host, figure, onPick);

  async function save(format: ImageFormat): Promise<void> {
    if (host.current) await saveFile(`${fileName}.${format}`, await plotImage(host.current, format, legendWhenSaved));
  }

  return (
    <figure className="plot" aria-label={title} aria-busy={!isDrawn && !problem}>
      <figcaption className="inline">
        <h3>{title}</h3>
        <div className="inline grow">{children}</div>
        {(['svg', 'png'] as const).map((format) => (
          <Button
            key={format}
            variant="quiet"
            disabled={!isDrawn}
            aria-label={`Save ${title} as ${format.toUpperCase()}`}
            title="Save this plot"
            onClick={() => void save(format).catch(showError)}
          >
            {format.toUpperCase()}
          </Button>
        ))}
      </figcaption>
      <div className="plot-area">
        <div ref={host} className="plot-host" />
        {!isDrawn && (
          <p className={problem ? 'problem' : 'muted'}>
            {problem ? `This plot could not be drawn (${problem}). Reload the page to try again.` : 'Drawing…'}
          </p>
        )}
      </div>
    </figure>
  );
}
