/** In samples at `TRACK_RATE`: 8.2 s. */
export const WINDOW = 2048;
/** A little more than the network sees to each side, so what is kept of a window does not depend on where it was cut. */
export const MARGIN = 80;
export const HOP = WINDOW - 2 * MARGIN;

/** Cuts interleaved values into windows `HOP` apart, each with its margins. Outside the signal they are zero. */
export function cutWindows(values: Float32Array, width: number): Float32Array[] {
  return Array.from({ length: Math.ceil(values.length / width / HOP) }, (_, w) => {
    const start = (w * HOP - MARGIN) * width;
    const window = new Float32Array(WINDOW * width);
    window.set(values.subarray(Math.max(0, start), start + window.length), Math.max(0, -start));
    return window;
  });
}

/** Undoes `cutWindows` for one value a sample. */
export function joinWindows(windows: readonly Float32Array[], length: number): Float64Array {
  const joined = new Float64Array(length);
  windows.forEach((window, w) =>
    joined.set(window.subarray(MARGIN, MARGIN + Math.min(HOP, length - w * HOP)), w * HOP),
  );
  return joined;
}
