import { extractionInput } from '../../core/extraction/extractionInput.ts';
import type { Settings } from '../../core/extraction/method.ts';
import { findMethod } from '../../core/extraction/methods.ts';
import { resolveSettings } from '../../core/extraction/resolveSettings.ts';
import type { ChannelRole } from '../../core/recording/recording.ts';
import { waveformUnit } from '../results/waveformUnit.ts';
import { runExtraction, type RunOptions } from '../threads/runExtraction.ts';
import type { RunPlan } from './Runs.ts';
import { FLOAT32 } from './signals/signalLayout.ts';
import type { Study } from './Study.ts';

export interface RunRequest {
  readonly recordingId: number;
  readonly method: string;
  readonly settings?: Settings;
}

/** Whether the study holds, undamaged, what this run would give. */
export async function hasResult(study: Study, request: RunRequest): Promise<boolean> {
  const run = study.runs.find(planRun(study, request));
  return run !== undefined && (await study.signals.verify(run.waveformHash)) === 'sound';
}

/** Runs a method on a stored recording, and stores the result. Returns the method's warnings. */
export async function extractRecording(
  study: Study,
  request: RunRequest,
  options: Omit<RunOptions, 'onWaveform'> = {},
): Promise<readonly string[]> {
  const plan = planRun(study, request);
  const recording = await study.recordings.openVerified(plan.recordingId);
  const input = extractionInput(recording);
  const writer = study.signals.startWriting({ ...FLOAT32, rate: input.rate, length: input.length });
  try {
    const startMs = performance.now();
    const extraction = await runExtraction(findMethod(request.method), input, plan.settings, {
      ...options,
      onWaveform: (piece) => writer.append(piece),
    });
    const elapsedS = (performance.now() - startMs) / 1000;
    study.runs.add(plan, { extraction, elapsedS, waveform: writer.finish(), waveformUnit: waveformUnit(recording) });
    return extraction.warnings;
  } finally {
    writer.discard();
  }
}

function planRun(study: Study, { recordingId, method: methodId, settings }: RunRequest): RunPlan {
  const method = findMethod(methodId);
  const channels = study.recordings.channels(recordingId);
  const numbersOf = (wanted: ChannelRole): number[] =>
    channels.flatMap(({ role }, i) => (role === wanted ? [i + 1] : []));
  return {
    recordingId,
    method,
    settings: resolveSettings(method, settings),
    channels: { abdominal: numbersOf('abdominal'), thoracic: numbersOf('thoracic') },
  };
}
