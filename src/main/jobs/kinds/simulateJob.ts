import { withCleanFetalEcg } from '../../../core/comparison/waveformReference.ts';
import type { Settings } from '../../../core/extraction/method.ts';
import { DEFAULT_METHOD_ID } from '../../../core/extraction/defaultMethod.ts';
import { InputError } from '../../../core/InputError.ts';
import { resolveSimulationSettings } from '../../../core/simulation/resolveSimulationSettings.ts';
import { addRecording, type Reference } from '../../study/addRecording.ts';
import { hasResult } from '../../study/extractRecording.ts';
import type { JobContext, JobResult, NewJob } from '../JobKind.ts';
import { extractJob } from './extractJob.ts';

/** Over all channels, the clean ones included: a day of four channels at 1 kHz fits, in a few gigabytes. */
const MOST_SAMPLES = 1e9;

export interface SimulateInput {
  readonly seed: number;
  readonly preset: string;
  /** Only what the user changed. */
  readonly settings: Settings;
  /** Whether the default method follows. */
  readonly extract: boolean;
}

const nameOf = ({ preset, seed }: SimulateInput): string => `sim-${preset}-${seed}`;

/** Refuses at once what the job could not do. */
export function simulateJob(input: SimulateInput): NewJob {
  const settings = resolveSimulationSettings(input.seed, input.preset, input.settings);
  const channelCount = settings.channels * (1 + settings.fetuses) + settings.thoracicChannels;
  if (settings.seconds * settings.rate * channelCount > MOST_SAMPLES) {
    throw new InputError(
      `That simulation would hold more than ${MOST_SAMPLES.toLocaleString('en')} samples with its clean signals. ` +
        'Choose fewer seconds or channels, or a lower rate.',
    );
  }
  return { kind: 'simulate', input, title: `Simulate ${nameOf(input)}` };
}

export async function run(input: SimulateInput, context: JobContext): Promise<JobResult> {
  const { simulate } = await import('../../../core/simulation/simulate.ts');
  const study = context.study();
  const { seed, preset, settings } = input;
  const made = simulate({ seed, preset, settings, name: nameOf(input) });
  const { fetuses } = made.settings;
  // The names that `pinard simulate` gives its files, so that a table has one name for the truth.
  const references: Reference[] = [
    { name: 'fqrs', heart: 'fetal', beats: made.fetal },
    ...(fetuses > 1 ? [{ name: 'fqrs2', heart: 'fetal' as const, beats: made.twin }] : []),
    { name: 'mqrs', heart: 'maternal', beats: made.maternal },
  ];
  const recording = withCleanFetalEcg(made.recording, [made.fetalEcg, made.twinEcg].slice(0, fetuses));
  const source = { path: JSON.stringify({ seed, preset, settings }), format: 'simulation' };
  const { recordingId, notes } = await addRecording(study, recording, {
    source,
    references,
    onProgress: context.onProgress,
  });
  const request = { recordingId, method: DEFAULT_METHOD_ID };
  const next = input.extract && !(await hasResult(study, request)) ? [extractJob(study, request)] : [];
  return { recordingId, notes, next };
}
