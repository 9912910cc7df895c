import { z } from 'zod';
import { beatsFromList, Flag } from '../../../core/beats/beats.ts';
import { InputError } from '../../../core/InputError.ts';
import { onQueueThread } from '../../queue/onQueueThread.ts';
import type { BlockRequest } from '../../queue/queueWork.ts';
import type { ApiContext } from '../context.ts';
import { route } from '../route.ts';
import { id } from '../schemas.ts';

/** Above any block of extraction. Memory and time grow with it. */
const LONGEST_BLOCK_S = 120;

const span = z.object({ start: z.int().nonnegative(), end: z.int().positive() });
const beats = z
  .array(z.object({ sample: z.int(), confidence: z.number().min(0).max(1), flag: z.enum(Flag) }))
  .max(4096);
/** The beats come with the call, since the screen may show some that are not stored, such as a proposal. */
const inBlock = z.object({ recordingId: id, block: span, fetal: beats, maternal: beats });

function blockRequest(
  { recordingId, block, fetal, maternal }: z.output<typeof inBlock>,
  context: ApiContext,
): BlockRequest {
  const { folder, recordings, blindfold } = context.study();
  if (blindfold.hidesMachine) blindfold.refuse('The review queue');
  const { name, rate, length } = recordings.get(recordingId);
  if (block.start >= block.end || block.end > length || block.end - block.start > LONGEST_BLOCK_S * rate) {
    throw new InputError(
      `A block must lie within the ${length} samples of ${name}, and last ${LONGEST_BLOCK_S} s at most.`,
    );
  }
  return { folder, recordingId, block, fetal: beatsFromList(fetal, rate), maternal: beatsFromList(maternal, rate) };
}

export const queueRoutes = {
  /** What the signal of a block says about the fetal beats in it. */
  'queue.opinion': route(inBlock, (input, context) => onQueueThread('opinion', blockRequest(input, context))),

  /** The change that re-tracking proposes within `span`. It stores nothing. The set's log tells what was done by hand. */
  'queue.retrack': route(inBlock.extend({ span, beatSetId: id.nullable() }), (input, context) => {
    const beatSetId = input.beatSetId === null ? null : context.study().beatSets.get(input.beatSetId).id;
    return onQueueThread('retrack', { ...blockRequest(input, context), span: input.span, beatSetId });
  }),
};
