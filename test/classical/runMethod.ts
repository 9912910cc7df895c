import { extractionInput } from '../../src/core/extraction/extractionInput.ts';
import { findMethod } from '../../src/core/extraction/methods.ts';
import { resolveSettings } from '../../src/core/extraction/resolveSettings.ts';
import { readAll, signalOf } from '../../src/core/recording/recording.ts';
import { scoreBeats } from '../../src/core/scoring/scoreBeats.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';

export const CLASSICAL = ['template', 'svd', 'pca', 'ica', 'lms', 'rls', 'ekf', 'eks'];
export const CANCELLERS = ['template', 'svd', 'lms', 'rls', 'ekf', 'eks'];
export const DETECTORS = ['tracker', 'pan-tompkins', 'engelse-zeelenberg'];

/** The recording with each channel's samples in memory, and passed through `change`. */
export function changed(recording, change = (samples, _index) => samples) {
  const channels = recording.channels.map((channel, index) => ({
    ...channel,
    ...signalOf(change(readAll(channel), index), channel.rate),
  }));
  return { ...recording, length: channels[0].length, channels };
}

export function simulated(options = {}) {
  const simulation = simulate({ seed: 1, seconds: 15, rate: 500, ...options });
  return { ...simulation, recording: changed(simulation.recording) };
}

export async function runMethod(id, recording, settings = {}) {
  const method = findMethod(id);
  const pieces = [];
  const result = await method.extract(extractionInput(recording), resolveSettings(method, settings), {
    onWaveform: (piece) => pieces.push(...piece),
  });
  return { ...result, waveform: Float64Array.from(pieces) };
}

export const f1 = (reference, beats) => scoreBeats(reference, beats, 0.05).f1;
