import { type ReactNode, useMemo } from 'react';
import type { ChannelRole } from '../../core/recording/recording.ts';
import { microvoltsPerUnit } from '../../core/recording/units.ts';
import type { RouteOutput } from '../../main/api/api.ts';
import { formatCount, formatDuration } from '../ui/format.ts';
import { ChannelRoles } from './ChannelRoles.tsx';
import { envelopePath } from './envelopePath.ts';
import type { ImportEntry } from './importAnswer.ts';
import './PreviewTraces.css';

/** More lines than this would hide the trace. */
const MOST_GRID_LINES = 50;

interface PreviewTracesProps {
  preview: RouteOutput<'imports.preview'>;
  entry: ImportEntry;
  onRoles(roles: ChannelRole[]): void;
}

/** The traces under the rate and unit as they are typed, so that a wrong one shows. */
export function PreviewTraces({ preview, entry, onRoles }: PreviewTracesProps): ReactNode {
  const { channels, length, shownLength } = preview;
  const traces = useMemo(() => channels.map(({ envelope }) => envelopePath(envelope)), [channels]);
  const rate = Number(entry.rate) > 0 ? Number(entry.rate) : preview.rate;
  const shownS = rate === null ? 0 : shownLength / rate;
  const seconds = Array.from({ length: shownS <= MOST_GRID_LINES ? Math.floor(shownS) : 0 }, (_, index) => index + 1);
  const grid = seconds.map((second) => `M${second / shownS} -1V2`).join('');

  function swingOf(index: number): string {
    const { swing } = traces[index];
    if (Number.isNaN(swing)) return 'missing';
    const stated = channels[index].unit;
    const unit = stated === '' || microvoltsPerUnit(stated) !== undefined ? entry.unit || stated : stated;
    return `${Number(swing.toPrecision(3))} ${unit.replace(/^uV$/, 'µV')}`;
  }

  return (
    <>
      <p>
        <strong>
          {formatCount(channels.length, 'channel')},{' '}
          {rate === null ? formatCount(length, 'sample') : formatDuration(length / rate)}.
        </strong>{' '}
        <span className="muted">
          Shown: {rate === null ? formatCount(shownLength, 'sample') : `${Number(shownS.toPrecision(3))} s`} from the
          middle
          {grid && ', with a line each second,'} and each trace’s range.
        </span>
      </p>
      <ChannelRoles
        labels={channels.map(({ label }) => label)}
        roles={entry.roles ?? channels.map(({ role }) => role)}
        onChange={onRoles}
        trace={(index) => (
          <>
            <svg
              className="preview-trace"
              role="img"
              aria-label={`Trace of ${channels[index].label}`}
              viewBox="0 -0.05 1 1.1"
              preserveAspectRatio="none"
            >
              <path className="preview-grid" d={grid} />
              <path d={traces[index].path} />
            </svg>
            <span className="preview-swing one-line muted">{swingOf(index)}</span>
          </>
        )}
      />
      {preview.warnings.map((warning, index) => (
        <p key={index} className="caution">
          {warning}
        </p>
      ))}
    </>
  );
}
