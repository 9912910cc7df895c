import type { Kernels } from '../../kernels/binary.ts';
import type { Address, Heap } from '../../kernels/Heap.ts';
import { withKernels } from '../../kernels/withKernels.ts';
import { butterworth } from '../../signal/biquad.ts';
import { invertInPlace, mapVariances } from '../../signal/symmetric.ts';
import { decimate } from '../../signal/vectors.ts';
import { putFilter } from '../../signal/zeroPhase.ts';
import { type CleanChannel, WORK_RATE } from '../cleanChannels.ts';

/** Fetal beats are tracked at this rate. */
export const TRACK_RATE = WORK_RATE / 2;
/** The noise is described anew every so many samples: 20 ms. The kernels count on this number. */
export const STEP = 5;

export const BAND_EDGES_HZ = [9, 18, 28, 42, 60, 85, 120];
/** What is left of a maternal QRS lies within this many steps of its peak. */
const MATERNAL_REACH = 4;

/** The local noise is measured over about a burst of muscle noise, and longer in a narrow band, which swings slowly. */
const SHORTEST_BURST_S = 0.15;
const SWINGS_A_WINDOW = 1.5;

export interface NoiseBand {
  /** Each channel's share of this band, multiplied by `precision`. */
  readonly weighted: readonly Float64Array[];
  /** For each step, the inverse of the noise's covariance between channels; zero for a missing channel. */
  readonly precision: Float64Array;
}

/**
 * The residual, weighted by how quiet it is in each band, direction and moment. Muscle noise comes in bursts from one
 * place, and the mother leaves remains at each of her beats: a filter fixed for a whole minute can avoid neither.
 */
export interface NoiseModel {
  readonly channelCount: number;
  readonly length: number;
  readonly bands: readonly NoiseBand[];
  /** The sum of the bands' weighted channels. Its correlation with a beat's shape is the matched filter. */
  readonly weighted: readonly Float64Array[];
  /** The channels in the band of the fetal QRS, each scaled to its usual size. */
  readonly plain: readonly Float64Array[];
  /** For each step, 1 on a maternal R peak, where her cancellation takes most of a fetal beat with it. */
  readonly onMother: Int8Array;
}

export function modelNoise(residuals: readonly CleanChannel[], maternalS: readonly number[]): NoiseModel {
  const length = Math.ceil(residuals[0].samples.length / 2);
  const steps = Math.ceil(length / STEP);
  const absent = residuals.map(({ missing }) => absentSteps(missing, steps));
  const phases = maternalPhases(maternalS, steps);
  const onMother = phases.map((phase) => (Math.abs(phase - MATERNAL_REACH) <= 1 ? 1 : 0));
  return withKernels((kernels, heap) => {
    const rest = heap.putChannels(residuals.map(({ samples }) => decimate(samples, 2)));
    kernels.zeroPhase(rest, putFilter(heap, butterworth('high', BAND_EDGES_HZ[0], TRACK_RATE, 4)));
    for (const channel of heap.integers(rest)) {
      const size = Math.max(kernels.magnitudeQuantile(channel, 0.5), 0.02 * kernels.magnitudeQuantile(channel, 0.95));
      kernels.rescale(channel, 1 / (size || 1));
    }
    const plain = heap.channels(rest);
    const total = kernels.silenceLike(rest);
    const bands = BAND_EDGES_HZ.slice(1).map((highHz, b) =>
      heap.briefly((): NoiseBand => {
        const band = kernels.copyChannels(rest);
        kernels.zeroPhase(band, putFilter(heap, butterworth('low', highHz, TRACK_RATE, 4)));
        kernels.addChannels(rest, band, -1);
        const precision = bandPrecision(kernels, heap, band, highHz - BAND_EDGES_HZ[b], absent, phases);
        const weighted = kernels.weighChannels(band, precision);
        kernels.addChannels(total, weighted, 1);
        return { weighted: heap.channels(weighted), precision: heap.doubles(precision) };
      }),
    );
    return { channelCount: plain.length, length, bands, weighted: heap.channels(total), plain, onMother };
  });
}

/** The model over the steps `[from, to)` alone. */
export function sliceNoise(noise: NoiseModel, from: number, to: number): NoiseModel {
  const cells = noise.channelCount ** 2;
  const slice = (channels: readonly Float64Array[]): Float64Array[] =>
    channels.map((channel) => channel.subarray(from * STEP, to * STEP));
  const weighted = slice(noise.weighted);
  const bands = noise.bands.map((band) => ({
    weighted: slice(band.weighted),
    precision: band.precision.subarray(from * cells, to * cells),
  }));
  return {
    channelCount: noise.channelCount,
    length: weighted[0].length,
    bands,
    weighted,
    plain: slice(noise.plain),
    onMother: noise.onMother.subarray(from, to),
  };
}

function absentSteps(missing: Uint8Array, steps: number): Uint8Array {
  const absent = new Uint8Array(steps);
  for (let i = missing.indexOf(1); i >= 0; i = missing.indexOf(1, i + 1)) absent[Math.floor(i / (2 * STEP))] = 1;
  return absent;
}

/** For each step, its place within a maternal QRS, from 0 to twice the reach, or -1 outside. */
function maternalPhases(maternalS: readonly number[], steps: number): Int8Array {
  const phases = new Int8Array(steps).fill(-1);
  for (const timeS of maternalS) {
    const first = Math.floor((timeS * TRACK_RATE) / STEP) - MATERNAL_REACH;
    for (let phase = Math.max(0, -first); phase <= 2 * MATERNAL_REACH; phase++) phases[first + phase] = phase;
  }
  return phases;
}

function bandPrecision(
  kernels: Kernels,
  heap: Heap,
  band: Address,
  widthHz: number,
  absent: readonly Uint8Array[],
  stepPhases: Int8Array,
): Address {
  const size = absent.length;
  const phases = heap.putBytes(stepPhases);
  const products = kernels.stepProducts(band, stepPhases.length);
  const reach = Math.round(((SHORTEST_BURST_S + SWINGS_A_WINDOW / widthHz) * TRACK_RATE) / STEP);
  const local = kernels.localCovariance(products, phases, reach);
  const absences = heap.putIntegers(absent.map((marks) => heap.putBytes(marks)));
  const usual = kernels.usualCovariance(local, absences);
  const usualInverse = heap.putDoubles(invertInPlace(heap.doubles(usual), size));
  const remains = heap
    .channels(kernels.maternalExcess(products, local, usualInverse, phases, 2 * MATERNAL_REACH + 1))
    .map((excess) => mapVariances(excess, (variance) => Math.max(0, variance)));
  // The share of white noise's power that passes the band, which makes the bands' weights comparable.
  const share = (0.8 * widthHz) / (TRACK_RATE / 2);
  kernels.invertSteps(local, usual, heap.putChannels(remains), phases, absences, share);
  return local;
}
