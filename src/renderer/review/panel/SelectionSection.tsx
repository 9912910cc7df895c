import type { ReactNode } from 'react';
import { beatAt } from '../../../core/beats/beats.ts';
import { indicesBetween } from '../../../core/beats/beatsBetween.ts';
import { intervalBeforeS } from '../../../core/beats/heartRate.ts';
import { formatTime } from '../../strip/formatTime.ts';
import { MarkIcon } from '../../strip/MarkIcon.tsx';
import { CommandButton } from '../../ui/CommandButton.tsx';
import { formatCount, formatShare } from '../../ui/format.ts';
import { FLAG_LABELS } from '../beatEdits.ts';
import type { Review } from '../Review.ts';
import { useReview } from '../useReview.ts';

function describeSelection({ beats, segments, selection: { startS, endS } }: Review): [string, string, string] {
  const [first, end] = indicesBetween(beats, startS, endS);
  if (endS > startS) {
    const span = `${formatTime(startS, 3)} to ${formatTime(endS, 3)}`;
    return [`${formatCount(end - first, 'beat')} selected`, span, `${(endS - startS).toFixed(3)} s`];
  }
  if (end === first) {
    return [`Cursor at ${formatTime(startS, 3)}`, 'Click a beat, or step with ← and →.', 'Double-click to add one.'];
  }
  const { sample, flag, confidence } = beatAt(beats, first);
  const intervalS = intervalBeforeS(beats, first, segments);
  const interval = intervalS ? `RR ${Math.round(intervalS * 1000)} ms, ${Math.round(60 / intervalS)} bpm` : 'no RR';
  return [
    `Beat at ${formatTime(startS, 3)}, ${FLAG_LABELS[flag]}`,
    `Sample ${sample}, ${interval}`,
    `Confidence ${formatShare(confidence)}`,
  ];
}

export function SelectionSection({ review }: { review: Review }): ReactNode {
  const { heart } = useReview(review);
  const [title, ...details] = describeSelection(review);
  const action = (command: string, label: string, icon?: ReactNode): ReactNode => (
    <CommandButton command={command}>
      {icon}
      <span className="grow">{label}</span>
    </CommandButton>
  );
  return (
    <section aria-label="Selection">
      <div role="status" className="review-selected">
        <b className="one-line">{title}</b>
        {details.map((detail) => (
          <span key={detail} className="muted one-line">
            {detail}
          </span>
        ))}
      </div>
      <div className="review-actions">
        {action('beat.add', 'Add')}
        {action('beat.delete', 'Delete')}
        {action('beat.earlier', 'Earlier')}
        {action('beat.later', 'Later')}
        {action('flag.verified', 'Verify', <MarkIcon shape="verified" colour={heart} />)}
        {action('flag.unverifiable', 'Unverifiable', <MarkIcon shape="unverifiable" colour={heart} />)}
        {action('flag.clear', 'No flag', <MarkIcon shape="unreviewed" colour={heart} />)}
        {action('beat.addMidway', 'Add midway')}
      </div>
      <CommandButton command="flag.pageVerified" variant="primary" />
    </section>
  );
}
