import type { Heart } from '../beats/beats.ts';
import { WORK_RATE } from '../extraction/cleanChannels.ts';
import type { BlockBeats } from '../quality/blockBeats.ts';
import { heartSignal, typicalBeats } from '../quality/heartSignal.ts';
import type { Signal } from '../recording/recording.ts';
import { centred } from '../signal/statistics.ts';
import { dot } from '../signal/vectors.ts';
import { SHAPE_POINTS, SHAPE_REACH_S } from './galleryBeats.ts';

export interface BeatShapes {
  /** `SHAPE_POINTS` for each beat in turn, with its mark at the middle one. A missing sample is NaN. */
  readonly shapes: Float32Array;
  /** From 1, the same as the beats around it, through 0, nothing in common, to -1, the same upside down. */
  readonly likeness: Float32Array;
}

/** The waveform around each beat of a block, and how like its neighbours it is. */
export function beatShapes(signal: Signal, beats: BlockBeats, heart: Heart): BeatShapes {
  const alone = heartSignal(signal, beats);
  const reach = Math.round(SHAPE_REACH_S[heart] * WORK_RATE);
  const stride = (2 * reach) / (SHAPE_POINTS - 1);
  // The QRS complex alone is compared: around it there is little but noise.
  const qrsReach = Math.round(0.4 * reach);
  const typical = typicalBeats(alone, qrsReach);
  const shapes = new Float32Array(alone.beats.length * SHAPE_POINTS);
  const likeness = Float32Array.from(alone.beats, (beat, k) => {
    for (let i = 0; i < SHAPE_POINTS; i++) {
      const at = beat - reach + Math.round(i * stride);
      shapes[k * SHAPE_POINTS + i] = alone.missing[at] === 0 ? alone.samples[at] : NaN;
    }
    return concordance(
      typical[k],
      typical[k].map((_, i) => alone.samples[beat - qrsReach + i] ?? 0),
    );
  });
  return { shapes, likeness };
}

/** Unlike a correlation, it also falls for the right shape at the wrong size, such as a mark on a maternal beat. */
function concordance(a: Float64Array, b: Float64Array): number {
  const [x, y] = [centred(a), centred(b)];
  return (2 * dot(x, y)) / (dot(x, x) + dot(y, y)) || 0;
}
