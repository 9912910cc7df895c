import { extractionInput } from '../../core/extraction/extractionInput.ts';
import type { NetworkRecord } from '../../core/extraction/networkRecord.ts';
import type { ChannelRole, Recording } from '../../core/recording/recording.ts';
import { type MethodChoice, variantOf } from '../methods/methodChoice.ts';
import { type MethodPlan, networkIds, planMethod } from '../methods/planMethod.ts';
import { runMethod } from '../methods/runMethod.ts';
import { waveformUnit } from '../results/waveformUnit.ts';
import type { RunOptions } from '../threads/runExtraction.ts';
import { storeOverviews } from '../tiles/storeOverviews.ts';
import type { RunPlan } from './Runs.ts';
import { FLOAT32 } from './signals/signalLayout.ts';
import type { Study } from './Study.ts';

export interface RunRequest extends MethodChoice {
  readonly recordingId: number;
}

/**
 * Whether the study holds, undamaged, what this run would give. The device makes no difference. Beats that
 * were imported without their waveform count, unless `needsWaveform`.
 */
export async function hasResult(study: Study, request: RunRequest, needsWaveform = false): Promise<boolean> {
  const run = study.runs.find(planRun(study, request, await planMethod(request, study)));
  if (!run?.waveformHash) return run !== undefined && !needsWaveform;
  return (await study.signals.verify(run.waveformHash)) === 'sound';
}

/** Runs a method on a stored recording, and stores the result. Returns the method's warnings. */
export async function extractRecording(
  study: Study,
  request: RunRequest,
  options: Omit<RunOptions, 'onWaveform'> = {},
): Promise<readonly string[]> {
  const methodPlan = await planMethod(request, study);
  const plan = planRun(study, request, methodPlan);
  const recording = await study.recordings.openVerified(plan.recordingId);
  const input = extractionInput(recording);
  const writer = study.signals.startWriting({ ...FLOAT32, rate: input.rate, length: input.length });
  try {
    const startMs = performance.now();
    const extraction = await runMethod(methodPlan, input, { ...options, onWaveform: (piece) => writer.append(piece) });
    const elapsedS = (performance.now() - startMs) / 1000;
    const unit = waveformUnit(recording, undefined, request.method);
    const { subject } = study.recordings.get(plan.recordingId);
    const networks = extraction.networks && {
      ...extraction.networks,
      trainedOn: await trainedOn(methodPlan, recording, subject),
    };
    study.runs.add(plan, {
      extraction: { ...extraction, networks },
      elapsedS,
      waveform: writer.finish(),
      waveformUnit: unit,
    });
    await storeOverviews(study, plan.recordingId);
    return extraction.warnings;
  } finally {
    writer.discard();
  }
}

/** Found now, since the model may be gone by the time that its result is scored. */
async function trainedOn(plan: MethodPlan, recording: Recording, subject: string): Promise<NetworkRecord['trainedOn']> {
  const { trainedOnWarning } = await import('../training/data/trainedOnWarning.ts');
  const [model, denoiser] = [plan.model, plan.denoiser?.model].map(
    (each) => each && trainedOnWarning(each.card, recording, subject),
  );
  return { model, denoiser };
}

function planRun(study: Study, request: RunRequest, { method, settings, model, denoiser }: MethodPlan): RunPlan {
  const channels = study.recordings.channels(request.recordingId);
  const numbersOf = (wanted: ChannelRole): number[] =>
    channels.flatMap(({ role }, i) => (role === wanted ? [i + 1] : []));
  return {
    recordingId: request.recordingId,
    method,
    settings: { ...settings, ...variantOf(request) },
    channels: { abdominal: numbersOf('abdominal'), thoracic: numbersOf('thoracic') },
    networks: networkIds({ model, denoiser }),
  };
}
