import { median } from '../../../core/signal/statistics.ts';
import { addScaled, dot } from '../../../core/signal/vectors.ts';
import { addBeat, type BeatShape, QRS_REACH, SHAPE_BEFORE, taper } from '../beatShape.ts';
import { readBetween } from '../interpolate.ts';
import { SCENE_RATE } from '../material.ts';
import type { AlignedBeats } from './alignBeats.ts';

/** The QRS follows the beats within about this many samples: a fetus takes some seconds to turn. */
const MEMORY = 4 * SCENE_RATE;
const QRS_LENGTH = 2 * QRS_REACH + 1;

/**
 * One channel's fetal ECG: its average beat at each peak, with the slow changes of the QRS that stand out from the
 * noise. `qrsBand` is the channel without the mother and without slow waves.
 */
export function fitFetalEcg(qrsBand: Float64Array, shape: BeatShape, { peaks, gains }: AlignedBeats): Float64Array {
  const changes = slowChanges(Float32Array.from(qrsBand), { peaks, gains });
  const ecg = new Float64Array(qrsBand.length);
  peaks.forEach((peak, k) => {
    const own = shape.slice();
    for (let i = 0; i < QRS_LENGTH; i++) {
      own[SHAPE_BEFORE - QRS_REACH + i] += changes[k][i] * taper(Math.abs(i - QRS_REACH), QRS_REACH / 2, QRS_REACH);
    }
    addBeat(ecg, own, peak, gains[k]);
  });
  return ecg;
}

function slowChanges(samples: Float32Array, { peaks, gains }: AlignedBeats): Float64Array[] {
  const beats = peaks.map((peak, k) => readBetween(samples, peak - QRS_REACH, 1, QRS_LENGTH).map((v) => v / gains[k]));
  const usual = Float64Array.from({ length: QRS_LENGTH }, (_, i) => median(beats.map((beat) => beat[i])));
  const deviations = beats.map((beat) => addScaled(beat, usual, -1));
  const energies = deviations.map((deviation) => dot(deviation, deviation));
  const floor = median(energies) + 1e-12;
  let [found, byChance] = [1e-30, 0];
  const changes = peaks.map((peak) => {
    const change = new Float64Array(QRS_LENGTH);
    let [total, noise] = [0, 0];
    for (let k = 0; k < peaks.length; k++) {
      const distance = (peaks[k] - peak) / MEMORY;
      if (Math.abs(distance) > 2.5) continue;
      const weight = Math.exp(-0.5 * distance ** 2) / (energies[k] + floor);
      addScaled(change, deviations[k], weight);
      total += weight;
      noise += weight ** 2 * energies[k];
    }
    found += dot(change, change) / total ** 2;
    byChance += noise / total ** 2;
    return change.map((value) => value / total);
  });
  const trust = Math.max(0, 1 - byChance / found);
  return changes.map((change) => change.map((value) => trust * value));
}
