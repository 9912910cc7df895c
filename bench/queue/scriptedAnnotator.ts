import { applyChange, type BeatChange } from '../../src/core/beats/beatChange.ts';
import { beatAt, type Beats, Flag } from '../../src/core/beats/beats.ts';
import { indicesBetween } from '../../src/core/beats/beatsBetween.ts';
import { isReviewed } from '../../src/core/beats/reviewed.ts';
import { countChange } from '../../src/core/review/describeChange.ts';
import { retrack } from '../../src/core/review/retrack.ts';
import { LONGEST_STRETCH_S } from '../../src/core/review/reviewQueue.ts';
import { matchBeats } from '../../src/core/scoring/matchBeats.ts';
import { type Audit, auditQueue } from './auditQueue.ts';
import { errorTimesS, referenceSpanS } from './coverage.ts';

const GOAL_F1 = 99;

export interface Effort {
  /** Beats added, deleted or moved by hand. */
  readonly handEdits: number;
  /** Re-trackings accepted: each is one edit more. */
  readonly retracks: number;
  readonly stretches: number;
}

/**
 * Fixes the top stretch from the reference and verifies it, until F1 is 99 within the reference's span. Of a long
 * silence it marks the first 2 s, and then takes the top stretch anew. If the queue runs dry, it goes to the first error.
 */
export function scriptedAnnotator(audit: Audit, reference: Beats, start: Beats, retracks: boolean): Effort {
  const effort = { handEdits: 0, retracks: 0, stretches: 0 };
  const emptied: number[] = [];
  const [firstS, lastS] = referenceSpanS(reference);
  let beats = start;
  while (f1Within(reference, beats) < GOAL_F1) {
    const [errorS] = errorTimesS(reference, beats);
    const pages = auditQueue(audit, beats).stretches.map(({ startS, endS, isSilent }) => {
      const fromS = Math.max(firstS, startS);
      return [fromS, Math.min(lastS, isSilent ? Math.min(endS, fromS + LONGEST_STRETCH_S) : endS)];
    });
    const fixes = [...pages, [errorS - 0.25, errorS + 0.25]].map(([fromS, toS]) => fix(reference, beats, fromS, toS));
    const found = fixes.find(
      ({ byHand, verified }) => byHand.put.length + byHand.remove.length + verified.put.length > 0,
    );
    if (!found) throw new Error(`The error at ${errorS} s cannot be fixed.`);
    const { added, dropped, moved } = countChange(found.byHand, beats.rate);
    beats = [found.byHand, found.verified].reduce(applyChange, beats);
    emptied.push(...found.byHand.remove);
    effort.handEdits += added + dropped + moved;
    effort.stretches++;
    if (!retracks || added + dropped + moved === 0 || f1Within(reference, beats) >= GOAL_F1) continue;
    const change = retrack(audit.residual, audit.block, audit.block, beats, { placed: [], emptied });
    if (change.remove.length + change.put.length > 0) effort.retracks++;
    beats = applyChange(beats, change);
  }
  return effort;
}

function f1Within(reference: Beats, beats: Beats): number {
  const matched = 2 * matchBeats(reference, beats).pairs.length;
  return (100 * matched) / (matched + errorTimesS(reference, beats).length);
}

function fix(reference: Beats, beats: Beats, fromS: number, toS: number): Record<'byHand' | 'verified', BeatChange> {
  const { missed, extra, pairs } = matchBeats(reference, beats);
  const within = (set: Beats, indices: readonly number[]): number[] => {
    const [first, end] = indicesBetween(set, fromS, toS);
    return indices.filter((i) => i >= first && i < end);
  };
  const right = within(
    beats,
    pairs.map(([, i]) => i),
  ).filter((i) => !isReviewed(beats.flags[i]));
  return {
    byHand: {
      remove: within(beats, extra).map((i) => beats.samples[i]),
      put: within(reference, missed).map((i) => ({ ...beatAt(reference, i), flag: Flag.Verified })),
    },
    verified: { remove: [], put: right.map((i) => ({ ...beatAt(beats, i), flag: Flag.Verified })) },
  };
}
