import { withKernels } from '../../kernels/withKernels.ts';
import { type Band, bandFilter } from '../../signal/biquad.ts';
import { median } from '../../signal/statistics.ts';
import { decimate, indexOfMax, peakOffset } from '../../signal/vectors.ts';
import { putFilter, zeroPhaseAllInPlace } from '../../signal/zeroPhase.ts';
import { type CleanChannel, WORK_RATE } from '../cleanChannels.ts';
import { beatChances } from '../tracking/beatChances.ts';
import { bestTrain } from '../tracking/bestTrain.ts';
import { buildLattice, type Rhythm } from '../tracking/lattice.ts';
import { likelyBeats, type TimedBeat } from '../tracking/likelyBeats.ts';

const RATE = WORK_RATE / 2;
const MATERNAL_RHYTHM: Rhythm = {
  shortestS: 0.3,
  longestS: 2,
  spread: 0.05,
  jumpChance: 0.03,
  restartCost: 10,
  usualS: 0.72,
};
/**
 * The mother's QRS is twice as wide as the fetus's, so low bands favour her and are tried first. Higher ones find her
 * under the slow swings of a moving electrode.
 */
const BANDS_HZ: readonly { envelope: Band; shape: Band }[] = [
  { envelope: [5, 20], shape: [5, 45] },
  { envelope: [13, 35], shape: [10, 45] },
];
/** With this much evidence a beat, in nats, the mother is plain to see. */
const CLEAR_SCORE = 2.5;
const QRS_REACH = Math.round(0.064 * RATE);

/**
 * Finds the maternal beats on all channels: first on the QRS envelope, unless `startS` gives a first guess, then on
 * the likeness to her median beat. It finds none where no heart repeats itself.
 */
export function trackMaternalBeats(channels: readonly CleanChannel[], startS?: readonly number[]): TimedBeat[] {
  const slow = channels.map(({ samples }) => decimate(samples, 2));
  const lost = channels.map(({ missing }) => lostSamples(missing));
  let best = { beats: [] as TimedBeat[], score: 0 };
  for (const { envelope, shape } of BANDS_HZ) {
    const firstS =
      startS ?? bestTrain(buildLattice(envelopeEvidence(slow, envelope), RATE, MATERNAL_RHYTHM, -3), 1.5).timesS;
    if (firstS.length < 2) continue;
    const shaped = zeroPhaseAllInPlace(
      slow.map((samples) => samples.slice()),
      bandFilter(shape, RATE),
    );
    const found = trackByShape({ channels: shaped, lost }, firstS);
    if (found.score > best.score) best = found;
    if (best.score > CLEAR_SCORE * firstS.length) break;
  }
  return best.beats;
}

function trackByShape(channels: SlowChannels, firstS: readonly number[]): { beats: TimedBeat[]; score: number } {
  const rough = matchMedianBeat(channels, firstS);
  const alignedS = firstS.map((timeS) => topNear(rough.amplitude, timeS, 0.05));
  const match = matchMedianBeat(channels, alignedS);
  const lattice = buildLattice(match.evidence, RATE, MATERNAL_RHYTHM, -6);
  const { chances, score } = beatChances(lattice);
  const beats = likelyBeats(lattice, chances, 0.5).map(({ timeS, confidence }) => ({
    timeS: topNear(match.amplitude, timeS, 0.02) + match.peakS,
    confidence,
  }));
  return { beats, score: isRegular(beats) || score > CLEAR_SCORE * beats.length ? score : 0 };
}

/** Whether most intervals are close to the one before, as a heart's are and picked peaks of noise are not. */
export function isRegular(beats: readonly TimedBeat[]): boolean {
  const intervalsS = beats.slice(1).map(({ timeS }, k) => timeS - beats[k].timeS);
  return median(intervalsS.slice(1).map((intervalS, k) => Math.abs(Math.log(intervalS / intervalsS[k])))) < 0.09;
}

function envelopeEvidence(channels: readonly Float64Array[], bandHz: Band): Float64Array {
  return withKernels((kernels, heap) => {
    const bands = heap.putChannels(channels);
    kernels.zeroPhase(bands, putFilter(heap, bandFilter(bandHz, RATE)));
    return heap.doubles(kernels.envelopeEvidence(bands, Math.round(0.032 * RATE)));
  });
}

/** At `RATE`. */
interface SlowChannels {
  readonly channels: readonly Float64Array[];
  readonly lost: readonly Uint8Array[];
}

interface Match {
  /** The size at which the median beat fits best: near 1 at a beat. */
  readonly amplitude: Float64Array;
  readonly evidence: Float64Array;
  /** Where the median beat peaks, from its centre. */
  readonly peakS: number;
}

function matchMedianBeat({ channels, lost }: SlowChannels, beatsS: readonly number[]): Match {
  const [amplitude, evidence, shapePower] = withKernels((kernels, heap) => {
    const beats = heap.putIntegers(beatsS.map((timeS) => Math.round(timeS * RATE)));
    const losses = heap.putIntegers(lost.map((marks) => heap.putBytes(marks)));
    return heap.channels(kernels.matchMedianBeat(heap.putChannels(channels), losses, beats, QRS_REACH, RATE / 2));
  });
  const peak = indexOfMax(shapePower);
  return { amplitude, evidence, peakS: (peak + peakOffset(shapePower, peak) - QRS_REACH) / RATE };
}

/** At `RATE`, 1 where a whole QRS would be missing. A clipped tip alone leaves enough to match. */
function lostSamples(missing: Uint8Array): Uint8Array {
  const lost = new Uint8Array(Math.ceil(missing.length / 2));
  for (let i = missing.indexOf(1); i >= 0; i = missing.indexOf(1, i + 1)) {
    if (i % 2 === 0 && missing[i - 2 * QRS_REACH] !== 0 && missing[i + 2 * QRS_REACH] !== 0) lost[i / 2] = 1;
  }
  return lost;
}

function topNear(values: Float64Array, timeS: number, reachS: number): number {
  const top = indexOfMax(values, Math.round((timeS - reachS) * RATE), Math.round((timeS + reachS) * RATE) + 1);
  return (top + peakOffset(values, top)) / RATE;
}
