import type { Device } from '../device.ts';
import { encodeChain, type Link } from '../encodeChain.ts';
import { onnxruntime } from '../onnxruntime.ts';
import { sessionOptions } from '../sessionOptions.ts';

/** The trial network convolves, since CUDA loads cuDNN only for that. */
const CHANNELS = 128;
const TAPS = 5;
const LAYERS = 3;
/** About a GFLOP, so that the work outweighs the copying. */
const LONG_SAMPLES = 2048;
/** A GPU drawn in software takes many seconds over the long input. */
const SHORT_SAMPLES = 16;

/** Of the largest output. CUDA multiplies in TensorFloat-32, which keeps three digits. */
const TOLERANCE = 0.01;
const TIMED_RUNS = 3;

export interface DeviceTrial {
  /** Than one thread of the processor. */
  readonly isFaster: boolean;
}

interface Run {
  readonly output: Float32Array;
  readonly ms: number;
}

/** Runs a small network on the device and on the processor, and throws unless they agree. */
export async function tryDevice(device: Device): Promise<DeviceTrial> {
  const short = await measure(device, SHORT_SAMPLES);
  requireAgreement(short, await measure('cpu', SHORT_SAMPLES));
  if (device === 'cpu') return { isFaster: false };
  const known = await measure('cpu', LONG_SAMPLES);
  if (short.ms > known.ms) return { isFaster: false };
  const long = await measure(device, LONG_SAMPLES);
  requireAgreement(long, known);
  return { isFaster: long.ms < known.ms };
}

function requireAgreement(tried: Run, known: Run): void {
  const allowed = TOLERANCE * known.output.reduce((largest, value) => Math.max(largest, value));
  if (!known.output.every((value, i) => Math.abs(value - tried.output[i]) < allowed)) {
    throw new Error('It gives wrong answers on a small network');
  }
}

async function measure(device: Device, samples: number): Promise<Run> {
  const shape = [1, CHANNELS, 1, samples];
  const layers = Array.from({ length: LAYERS }, (_, layer): Link[] => {
    const values = scattered(CHANNELS * CHANNELS * TAPS, layer).map((value) => value / Math.sqrt(CHANNELS));
    return [{ op: 'Conv', weights: { dims: [CHANNELS, CHANNELS, 1, TAPS], values } }, { op: 'Relu' }];
  });
  const session = await onnxruntime.InferenceSession.create(encodeChain(shape, layers.flat()), {
    ...sessionOptions(device, 1),
    // Or a provider that takes no node at all would pass.
    extra: { session: { disable_cpu_ep_fallback: device === 'cpu' ? '0' : '1' } },
  });
  const feeds = { x: new onnxruntime.Tensor(scattered(CHANNELS * samples, LAYERS), shape) };
  // The first run also compiles the kernels.
  const output = (await session.run(feeds)).y.data as Float32Array;
  let ms = Infinity;
  for (let run = 0; run < TIMED_RUNS; run++) {
    const startMs = performance.now();
    await session.run(feeds);
    ms = Math.min(ms, performance.now() - startMs);
  }
  await session.release();
  return { output, ms };
}

function scattered(length: number, offset: number): Float32Array {
  return new Float32Array(length).map((_, i) => Math.sin(((i * i) % 9973) + offset));
}
