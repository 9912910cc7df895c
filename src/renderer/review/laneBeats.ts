import type { Heart } from '../../core/beats/beats.ts';
import { type BlockBeats, blockBeats } from '../../core/quality/blockBeats.ts';
import type { SignalSource } from '../../core/display/tileGrid.ts';
import type { Review } from './Review.ts';
import type { SignalLane } from './signalLanes.ts';

/** Whether a heart's beats are to be expected in a lane. */
export function showsHeart({ role }: SignalLane, heart: Heart): boolean {
  const roles = heart === 'fetal' ? ['abdominal', 'scalp', 'derived'] : ['abdominal', 'thoracic'];
  return roles.includes(role);
}

/** What the study needs to look at one heart in a block of a lane: the unfiltered signal, and the beats shown. */
export function laneBeats(
  review: Review,
  lane: SignalLane,
  heart: Heart,
  block: number,
): BlockBeats & { source: SignalSource } {
  const sets = review.editor.store.getState();
  const mother = heart === 'fetal' && lane.role === 'abdominal' ? sets.maternal.beats : undefined;
  const source = 'runId' in lane.source ? lane.source : { ...lane.source, filtered: false };
  return { source, ...blockBeats(block, sets[heart].beats, mother) };
}
