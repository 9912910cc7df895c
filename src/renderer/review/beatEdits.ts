/** The edits that keys and the pointer share. A beat that a person adds or moves has been seen, and is verified. */
import {
  type Beat,
  beatAt,
  type Beats,
  firstAtOrAfter,
  Flag,
  type Heart,
  nearestIndex,
} from '../../core/beats/beats.ts';
import { api } from '../connection/api.ts';
import { formatCount } from '../ui/format.ts';
import { showToast } from '../ui/toasts.ts';
import type { Review } from './Review.ts';
import { FETAL_ECG_LANE } from './signalLanes.ts';

/** How far a beat looks for its peak: about the length of that heart's QRS complex. */
export const SNAP_REACH_S: Record<Heart, number> = { fetal: 0.04, maternal: 0.08 };
/** The beats on each side whose polarity a new one follows. */
const NEIGHBOURS = 4;

export const FLAG_LABELS: Record<Flag, string> = {
  [Flag.Unreviewed]: 'not reviewed',
  [Flag.Verified]: 'verified',
  [Flag.Unverifiable]: 'unverifiable',
  [Flag.Accepted]: 'accepted unseen',
};

function named(review: Review, count: number): string {
  return formatCount(count, `${review.state.heart} beat`);
}

function sampleAt({ beats, viewport }: Review, timeS: number): number {
  return Math.max(0, Math.min(Math.round(viewport.durationS * beats.rate) - 1, Math.round(timeS * beats.rate)));
}

/** The peak near a time in the active lane. The mother's beats are not sought in the fetal ECG, which lacks them. */
export function peakNear(review: Review, nearS: number, reachS = SNAP_REACH_S[review.state.heart]): Promise<number> {
  const { beats, activeLane } = review;
  const channel = [...review.shownLanes, ...review.allLanes].find(({ role }) => role === 'abdominal');
  const lane = review.state.heart === 'maternal' && activeLane.id === FETAL_ECG_LANE && channel ? channel : activeLane;
  const next = firstAtOrAfter(beats.samples, nearS * beats.rate);
  const neighbours = beats.samples.subarray(Math.max(0, next - NEIGHBOURS), next + NEIGHBOURS);
  const neighboursS = Array.from(neighbours, (sample) => sample / beats.rate);
  return api.call('signals.snap', { source: lane.source, nearS, reachS, neighboursS });
}

export async function addBeat(review: Review, nearS: number, snaps: boolean): Promise<void> {
  const sample = sampleAt(review, snaps ? await peakNear(review, nearS) : nearS);
  const { samples, rate } = review.beats;
  const nearest = samples[nearestIndex(samples, sample)];
  if (Math.abs(nearest - sample) <= (snaps ? SNAP_REACH_S[review.state.heart] * rate : 0)) {
    review.moveCursor(nearest / rate);
    showToast('A beat is marked there already. It is selected now.');
    return;
  }
  const put = [{ sample, confidence: 1, flag: Flag.Verified }];
  if (await review.edit(`Add ${named(review, 1)}`, { remove: [], put })) review.moveCursor(sample / rate);
}

export function deleteBeats(review: Review, beats: readonly Beat[]): Promise<boolean> {
  return review.edit(`Delete ${named(review, beats.length)}`, { remove: beats.map(({ sample }) => sample), put: [] });
}

/** Moves beats by a number of samples, and the selection with them. */
export async function moveBeats(review: Review, beats: readonly Beat[], by: number): Promise<void> {
  if (by === 0) return;
  const { samples, rate } = review.beats;
  const remove = beats.map(({ sample }) => sample);
  const put = beats.map(({ sample, flag }) => ({
    sample: sample + by,
    confidence: 1,
    // A shift of many beats at once says nothing about each.
    flag: beats.length > 1 || flag === Flag.Unverifiable ? flag : Flag.Verified,
  }));
  const leaving = new Set(remove);
  if (put.some(({ sample }) => sampleAt(review, sample / rate) !== sample)) {
    showToast('A beat cannot be moved out of the recording.');
  } else if (put.some(({ sample }) => samples[nearestIndex(samples, sample)] === sample && !leaving.has(sample))) {
    showToast('Another beat is on that sample. Delete one of the two.');
  } else if (await review.edit(`Move ${named(review, beats.length)}`, { remove, put })) {
    review.moveCursor(put[put.length - 1].sample / rate, put.length > 1 ? put[0].sample / rate : null);
  }
}

/** Returns whether all the beats have the flag now. */
export async function flagBeats(review: Review, beats: readonly Beat[], flag: Flag): Promise<boolean> {
  const put = beats
    .filter((beat) => beat.flag !== flag)
    .map(({ sample, confidence }) => ({ sample, confidence, flag }));
  if (put.length === 0) return true;
  return review.edit(`Mark ${named(review, put.length)} ${FLAG_LABELS[flag]}`, { remove: [], put });
}

/** The beat within `reachS` of a time, if there is one. */
export function beatNear(beats: Beats, timeS: number, reachS: number): Beat | undefined {
  const index = nearestIndex(beats.samples, timeS * beats.rate);
  return Math.abs(beats.samples[index] / beats.rate - timeS) <= reachS ? beatAt(beats, index) : undefined;
}
