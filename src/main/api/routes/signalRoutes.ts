import { z } from 'zod';
import { snapToPeak } from '../../../core/beats/snapToPeak.ts';
import { COARSEST_LEVEL } from '../../../core/display/tileGrid.ts';
import { typicalSwing } from '../../../core/display/typicalSwing.ts';
import { beatShapes } from '../../../core/gallery/beatShapes.ts';
import { gradeQuality } from '../../../core/quality/gradeQuality.ts';
import { openSource } from '../../tiles/openSource.ts';
import { readTiles } from '../../tiles/readTiles.ts';
import { route } from '../route.ts';
import { signalSource as source } from '../schemas.ts';

const count = z.int().nonnegative();
const timeS = z.number().nonnegative();
const blockTimesS = z.array(timeS).max(5000).readonly();
const block = z.object({ source, block: count, beatsS: blockTimesS, cancelS: blockTimesS });

/** Signals as the strip shows them: in µV where they are a voltage. */
export const signalRoutes = {
  'signals.describe': route(z.object({ sources: z.array(source).max(4096) }), async ({ sources }, context) => {
    const described = [];
    for (const each of sources) {
      const signal = openSource(context.study(), each);
      described.push({ rate: signal.rate, length: signal.length, unit: signal.unit, swing: typicalSwing(signal) });
      // Many channels must not keep another window's edit waiting.
      await new Promise(setImmediate);
    }
    return described;
  }),

  /** Null stands for a tile that needs more time: ask for it again. */
  'signals.tiles': route(
    z.object({ tiles: z.array(z.object({ source, level: count.max(COARSEST_LEVEL), index: count })).max(256) }),
    ({ tiles }, context) => readTiles(context.study(), tiles),
  ),

  /** The proposed quality of a minute of a signal, given the fetal beats in it. */
  'signals.quality': route(block, (input, context) => {
    const study = context.study();
    if (study.blindfold.hidesMachine) study.blindfold.refuse('A proposed quality');
    return gradeQuality(openSource(study, input.source), input);
  }),

  /** The waveform around each beat in a minute of a signal. */
  'signals.beatShapes': route(block.extend({ heart: z.enum(['fetal', 'maternal']) }), (input, context) =>
    beatShapes(openSource(context.study(), input.source), input, input.heart),
  ),

  /** The time of the peak near `nearS`, in seconds. */
  'signals.snap': route(
    z.object({ source, nearS: timeS, reachS: timeS.max(1), neighboursS: z.array(timeS).max(64) }),
    (input, context) =>
      snapToPeak(openSource(context.study(), input.source), input.nearS, input.reachS, input.neighboursS),
  ),
};
