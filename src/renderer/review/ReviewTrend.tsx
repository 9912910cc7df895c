import { type ReactNode, useMemo } from 'react';
import { medianHeartRateBpm } from '../../core/beats/heartRate.ts';
import { reviewedStretches } from '../../core/beats/reviewed.ts';
import type { TrendScene } from '../strip/paintTrend.ts';
import { Trend, TREND_LAG_MS } from '../strip/Trend.tsx';
import { useLagging } from '../strip/useLagging.ts';
import type { Review } from './Review.ts';
import { segmentRow } from './segments/segmentRow.ts';
import { useDoubts, useReview } from './useReview.ts';

export function ReviewTrend({ review }: { review: Review }): ReactNode {
  const state = useReview(review);
  const doubtsNow = useDoubts(review);
  const now = useMemo(
    () => ({ fetal: state.fetal.beats, maternal: state.maternal.beats, segments: state.segments, doubts: doubtsNow }),
    [state.fetal.beats, state.maternal.beats, state.segments, doubtsNow],
  );
  const { fetal, maternal, segments, doubts } = useLagging(now, TREND_LAG_MS);
  const edited = state.heart === 'fetal' ? fetal : maternal;
  const scene = useMemo(
    (): TrendScene => ({
      rates: [
        { beats: maternal, colour: 'maternal' },
        { beats: fetal, colour: 'fetal' },
      ],
      segments,
      bars: segmentRow(segments, review).bars,
      bands: [
        { stretches: doubts, colour: 'warning' },
        { stretches: reviewedStretches(edited), colour: 'ok' },
      ],
    }),
    [fetal, maternal, edited, doubts, segments, review],
  );
  const fetalBpm = useMemo(() => medianHeartRateBpm(fetal, segments), [fetal, segments]);
  const maternalBpm = useMemo(() => medianHeartRateBpm(maternal, segments), [maternal, segments]);
  return (
    <Trend viewport={review.viewport} scene={scene}>
      <span className="muted">Median, bpm</span>
      <Key colour="fetal" label="Fetal" value={fetalBpm?.toFixed(0) ?? '–'} />
      <Key colour="maternal" label="Maternal" value={maternalBpm?.toFixed(0) ?? '–'} />
      <Key colour="warning" label="Doubtful" />
      <Key colour="ok" label="Reviewed" />
    </Trend>
  );
}

/** A line's key has a value; a band's has none. */
function Key({ colour, label, value }: { colour: string; label: string; value?: string }): ReactNode {
  return (
    <div className="inline">
      <span style={{ width: 10, height: value ? 2 : 5, background: `var(--${colour})` }} />
      <span className="grow">{label}</span>
      <b>{value}</b>
    </div>
  );
}
