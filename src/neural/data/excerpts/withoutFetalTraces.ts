import { hasNear } from '../../../core/beats/beats.ts';
import { bandPass } from '../../../core/signal/zeroPhase.ts';
import { QRS_REACH, taper } from '../beatShape.ts';
import { SCENE_RATE } from '../material.ts';

/** What lies below this is left in place, so that the baseline stays whole. */
const LOWEST_HZ = 8;
/** A stretch is borrowed from this many samples away, the nearest that will do. */
const DISTANCES = [0.1, -0.1, 0.15, -0.15, 0.2, -0.2, 0.28, -0.28, 0.55, -0.55].map((s) => Math.round(s * SCENE_RATE));
/** A borrowed stretch keeps this many samples between its middle and any R peak. */
const CLEARANCE = 0.085 * SCENE_RATE;

/**
 * No average fits every beat, and what it leaves of a strong fetus looks like a weak one. Taught as noise, that would
 * teach a network to miss weak beats. So the noise under each QRS is replaced by noise from between the beats nearby,
 * from the same place on all channels.
 */
export function withoutFetalTraces(
  noise: readonly Float64Array[],
  fetalPeaks: readonly number[],
  maternalPeaks: readonly number[],
): Float64Array[] {
  const { length } = noise[0];
  const isClear = (place: number): boolean =>
    place >= QRS_REACH &&
    place < length - QRS_REACH &&
    [fetalPeaks, maternalPeaks].every((peaks) => !hasNear(peaks, place, CLEARANCE));
  const places = fetalPeaks.map(Math.round);
  const distances = places.map((place) => DISTANCES.find((distance) => isClear(place + distance)) ?? DISTANCES[0]);
  // The squares of the two weights sum to 1, which keeps the noise's power.
  const borrowed = Array.from({ length: QRS_REACH + 1 }, (_, i) => taper(i, 0.6 * QRS_REACH, QRS_REACH));
  const kept = borrowed.map((weight) => Math.sqrt(1 - weight ** 2));
  return noise.map((channel) => {
    const fast = bandPass(channel, [LOWEST_HZ, Infinity], SCENE_RATE);
    const bare = channel.slice();
    places.forEach((place, k) => {
      for (let i = Math.max(0, place - QRS_REACH); i <= Math.min(length - 1, place + QRS_REACH); i++) {
        const away = Math.abs(i - place);
        bare[i] += (kept[away] - 1) * fast[i] - borrowed[away] * (fast[i + distances[k]] ?? 0);
      }
    });
    return bare;
  });
}
