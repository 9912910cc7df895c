import { fetalResidual } from '../../review/fetalResidual.ts';
import { type SecondOpinion, secondOpinion } from '../../review/secondOpinion.ts';
import { timesOf } from '../tracking/likelyBeats.ts';
import type { Block, BlockResult } from './block.ts';

export interface CheckedBlock extends Omit<BlockResult, 'noise'> {
  readonly opinion: SecondOpinion;
}

/** Adds what the review queue needs, while the block's samples are at hand. */
export function checkBlock({ abdominal, rate }: Block, { noise, ...result }: BlockResult): CheckedBlock {
  const maternalS = timesOf(result.maternal);
  const residual = noise ? { noise, maternalS } : fetalResidual(abdominal, rate, maternalS);
  return { ...result, opinion: secondOpinion(residual, timesOf(result.fetal)) };
}
