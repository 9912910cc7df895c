import type { BeatChange } from '../../core/beats/beatChange.ts';
import type { Beats } from '../../core/beats/beats.ts';
import type { Span } from '../../core/extraction/blocks/block.ts';
import { extractionInput } from '../../core/extraction/extractionInput.ts';
import { type FetalResidual, fetalResidual } from '../../core/review/fetalResidual.ts';
import { retrack } from '../../core/review/retrack.ts';
import { reviewedTimesWithin, timesWithin } from '../../core/review/reviewBlocks.ts';
import { type SecondOpinion, secondOpinion } from '../../core/review/secondOpinion.ts';
import { Study } from '../study/Study.ts';
import { handEdits } from './handEdits.ts';

export interface BlockRequest {
  readonly folder: string;
  readonly recordingId: number;
  readonly block: Span;
  readonly fetal: Beats;
  readonly maternal: Beats;
}

export interface RetrackRequest extends BlockRequest {
  /** The part of the block that may change. */
  readonly span: Span;
  readonly beatSetId: number | null;
}

/** A residual takes 6 MB with four channels, and corrections stay within a few minutes of each other. */
const MOST_KEPT = 6;
/** The most recently used is last. */
const residuals = new Map<string, FetalResidual>();

/** All that the queue's thread can be asked for. */
export const QUEUE_WORK = {
  opinion: (request: BlockRequest): SecondOpinion =>
    withStudy(request, (study) => {
      const { fetal, block } = request;
      return secondOpinion(residualOf(study, request), timesWithin(fetal, block), reviewedTimesWithin(fetal, block));
    }),
  retrack: (request: RetrackRequest): BeatChange =>
    withStudy(request, (study) => {
      const { block, span, fetal, beatSetId } = request;
      const hand = beatSetId === null ? { placed: [], emptied: [] } : handEdits(study.db, beatSetId);
      return retrack(residualOf(study, request), block, span, fetal, hand);
    }),
};

/** The study is not held open between requests, so that its folder can be moved once the user has closed it. */
function withStudy<Result>({ folder }: BlockRequest, work: (study: Study) => Result): Result {
  const study = new Study(folder);
  try {
    return work(study);
  } finally {
    study.close();
  }
}

function residualOf(study: Study, { folder, recordingId, block, maternal }: BlockRequest): FetalResidual {
  const maternalS = timesWithin(maternal, block);
  const key = JSON.stringify([folder, study.recordings.channels(recordingId), block.start, block.end, maternalS]);
  let residual = residuals.get(key);
  if (!residual) {
    const { abdominal, rate } = extractionInput(study.openRecording(recordingId));
    const samples = abdominal.map((channel) => channel.read(block.start, block.end));
    residual = fetalResidual(samples, rate, maternalS);
  }
  residuals.delete(key);
  residuals.set(key, residual);
  for (const old of [...residuals.keys()].slice(0, -MOST_KEPT)) residuals.delete(old);
  return residual;
}
