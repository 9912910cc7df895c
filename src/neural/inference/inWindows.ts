import type { RunModel } from '../network.ts';

/** In samples. Neighbouring windows share `overlap` samples at least, over which one fades into the next. */
export interface Windowing {
  readonly length: number;
  readonly overlap: number;
}

export interface PreparedWindow {
  /** What the model is given. */
  readonly input: Float32Array;
  /** Turns the model's output into channels of the window's length, undoing what was done to normalise the input. */
  restore(output: Float32Array): readonly ArrayLike<number>[];
}

/** Bounds the inputs and outputs that are held at one time. */
const WINDOWS_AT_ONCE = 64;

/**
 * Runs a model over channels of any length, and joins its outputs without a seam. `prepare` gets a copy of each
 * window's channels, which it may change. Channels shorter than a window are mirrored to fill it.
 */
export async function inWindows(
  channels: readonly Float64Array[],
  windowing: Windowing,
  run: RunModel,
  prepare: (window: Float64Array[]) => PreparedWindow,
): Promise<Float64Array[]> {
  const { length } = channels[0];
  const starts = windowStarts(length, windowing);
  const taper = windowTaper(windowing);
  const weights = new Float64Array(length);
  const joined: Float64Array[] = [];
  for (let first = 0; first < starts.length; first += WINDOWS_AT_ONCE) {
    const group = starts.slice(first, first + WINDOWS_AT_ONCE);
    const windows = group.map((start) => prepare(channels.map((channel) => cut(channel, start, windowing.length))));
    const outputs = await run(windows.map(({ input }) => input));
    group.forEach((start, w) => {
      const count = Math.min(windowing.length, length - start);
      for (let i = 0; i < count; i++) weights[start + i] += taper[i];
      windows[w].restore(outputs[w]).forEach((restored, c) => {
        const sums = (joined[c] ??= new Float64Array(length));
        for (let i = 0; i < count; i++) sums[start + i] += taper[i] * restored[i];
      });
    });
  }
  for (const sums of joined) for (let i = 0; i < length; i++) sums[i] /= weights[i];
  return joined;
}

/** As few windows as will do, evenly spread, so that none reaches past the end. */
function windowStarts(total: number, { length, overlap }: Windowing): number[] {
  if (overlap < 0 || overlap >= length) throw new Error(`windows of ${length} samples cannot overlap by ${overlap}`);
  const steps = Math.ceil((total - length) / (length - overlap));
  return steps > 0 ? Array.from({ length: steps + 1 }, (_, k) => Math.round((k * (total - length)) / steps)) : [0];
}

/** Flat where it starts to rise, since a network errs most at a window's edge. It is never 0, so it can be divided by. */
function windowTaper({ length, overlap }: Windowing): Float64Array {
  return Float64Array.from({ length }, (_, i) => {
    const fromEdge = Math.min(i, length - 1 - i) + 0.5;
    return Math.sin((Math.PI / 2) * Math.min(1, fromEdge / overlap)) ** 4;
  });
}

function cut(channel: Float64Array, start: number, length: number): Float64Array {
  if (channel.length >= length) return channel.slice(start, start + length);
  const period = Math.max(1, 2 * (channel.length - 1));
  return Float64Array.from({ length }, (_, i) => channel[Math.min(i % period, period - (i % period))] ?? 0);
}
