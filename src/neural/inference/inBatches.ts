import { isOutOfMemory } from '../engines/isOutOfMemory.ts';
import type { RunModel } from '../network.ts';

/** Takes `count` windows end to end, and gives their outputs end to end. */
export type RunBatch = (windows: Float32Array, count: number) => Promise<Float32Array>;

/** Runs any number of windows, `size` at a time. Running out of memory halves the size, for later calls too. */
export function inBatches(runBatch: RunBatch, size: number, onNote?: (note: string) => void): RunModel {
  return async (windows) => {
    const outputs: Float32Array[] = [];
    while (outputs.length < windows.length) {
      const batch = windows.slice(outputs.length, outputs.length + size);
      try {
        outputs.push(...split(await runBatch(endToEnd(batch), batch.length), batch.length));
      } catch (error) {
        if (!isOutOfMemory(error) || batch.length === 1) throw error;
        size = Math.min(size, Math.floor(batch.length / 2));
        onNote?.(`Memory ran out, so the network now takes ${size} of its windows at a time.`);
      }
    }
    return outputs;
  };
}

function endToEnd(windows: readonly Float32Array[]): Float32Array {
  const all = new Float32Array(windows.length * windows[0].length);
  windows.forEach((window, w) => all.set(window, w * window.length));
  return all;
}

function split(all: Float32Array, count: number): Float32Array[] {
  const length = all.length / count;
  return Array.from({ length: count }, (_, w) => all.subarray(w * length, (w + 1) * length));
}
