import type { Beats } from '../../src/core/beats/beats.ts';
import type { FetalResidual } from '../../src/core/review/fetalResidual.ts';
import { type ReviewBlock, reviewedTimesWithin, timesWithin } from '../../src/core/review/reviewBlocks.ts';
import { blockDoubts, type Queue, reviewQueue } from '../../src/core/review/reviewQueue.ts';
import { secondOpinion } from '../../src/core/review/secondOpinion.ts';

/** A record of one block, as Review has it after an extraction. */
export interface Audit {
  readonly block: ReviewBlock;
  readonly residual: FetalResidual;
  readonly maternal: Beats;
}

/** The queue that Review shows for a set, once it is checked against the signal. */
export function auditQueue({ block, residual, maternal }: Audit, fetal: Beats): Queue {
  const opinion = secondOpinion(residual, timesWithin(fetal, block), reviewedTimesWithin(fetal, block));
  return reviewQueue([blockDoubts({ fetal, maternal }, block, opinion)], fetal, block.end);
}
