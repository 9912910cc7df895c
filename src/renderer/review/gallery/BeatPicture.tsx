import { memo, type ReactNode } from 'react';
import type { Heart } from '../../../core/beats/beats.ts';
import { type GalleryBeat, SHAPE_POINTS } from '../../../core/gallery/galleryBeats.ts';
import { formatTime } from '../../strip/formatTime.ts';
import { MarkIcon } from '../../strip/MarkIcon.tsx';
import { SHAPE_OF_FLAG } from '../../strip/paintMarks.ts';
import { FLAG_LABELS } from '../beatEdits.ts';

interface BeatPictureProps {
  beat: GalleryBeat;
  range: readonly [low: number, high: number];
  rate: number;
  heart: Heart;
}

/** In a box 100 high. A missing sample breaks the line. */
function pathOf(shape: Float32Array, [low, high]: readonly [number, number]): string {
  return Array.from(shape, (value, i) =>
    Number.isNaN(value)
      ? ''
      : `${Number.isFinite(shape[i - 1]) ? 'L' : 'M'}${i} ${((100 * (high - value)) / (high - low)).toFixed(1)}`,
  ).join('');
}

export const BeatPicture = memo(function BeatPicture({ beat, range, rate, heart }: BeatPictureProps): ReactNode {
  return (
    <>
      <svg aria-hidden className="gallery-shape" viewBox={`0 0 ${SHAPE_POINTS - 1} 100`} preserveAspectRatio="none">
        <path d={`M${(SHAPE_POINTS - 1) / 2} 0V100`} stroke={`var(--${heart})`} opacity={0.35} />
        <path d={pathOf(beat.shape, range)} stroke="var(--trace)" />
      </svg>
      {beat.isOnMother && (
        <span className="gallery-on-mother" title="On a maternal beat">
          M
        </span>
      )}
      <div className="gallery-caption">
        <MarkIcon shape={SHAPE_OF_FLAG[beat.flag]} colour={heart} />
        <span className="grow">{formatTime(beat.sample / rate, 1)}</span>
        <span className="visually-hidden">, {FLAG_LABELS[beat.flag]}, likeness </span>
        <span className="muted">{Math.round(100 * beat.likeness)}</span>
      </div>
    </>
  );
});
