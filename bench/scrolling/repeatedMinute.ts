/** Recordings of any length at little cost: one simulated minute is extracted, then repeated with its results. */
import { type Beats, beatsAt } from '../../src/core/beats/beats.ts';
import { DEFAULT_METHOD_ID } from '../../src/core/extraction/defaultMethod.ts';
import { extractionInput } from '../../src/core/extraction/extractionInput.ts';
import type { Signal } from '../../src/core/recording/recording.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { planMethod } from '../../src/main/methods/planMethod.ts';
import { runMethod } from '../../src/main/methods/runMethod.ts';
import { addRecording } from '../../src/main/study/addRecording.ts';
import { FLOAT32 } from '../../src/main/study/signals/signalLayout.ts';
import type { Study } from '../../src/main/study/Study.ts';
import { storeOverviews } from '../../src/main/tiles/storeOverviews.ts';

const RATE = 1000;
const MINUTE = 60 * RATE;
/** Steps of 0.1 µV, as a recorder has, so that a sample is stored in two bytes. */
const QUANTIZATION = { gain: 10, baseline: 0, bits: 16 };

const { recording, fetal } = simulate({ seed: 1, preset: 'demo', seconds: 60, rate: RATE, channels: 4 });
const channels = recording.channels.filter(({ role }) => role === 'abdominal');
const plan = await planMethod({ method: DEFAULT_METHOD_ID });
const waveform: number[] = [];
const found = await runMethod(plan, extractionInput(recording), {
  onWaveform: (piece) => piece.forEach((value) => waveform.push(value)),
});

function repeatSignal(minute: Float64Array, minutes: number): Signal {
  return {
    rate: RATE,
    length: minutes * MINUTE,
    read(start, end) {
      const samples = new Float64Array(end - start);
      for (let at = start; at < end; at += MINUTE - (at % MINUTE)) {
        samples.set(minute.subarray(at % MINUTE, (at % MINUTE) + end - at), at - start);
      }
      return samples;
    },
  };
}

function repeatBeats({ samples, confidence }: Beats, minutes: number): Beats {
  const [count, length] = [samples.length, samples.length * minutes];
  return beatsAt(
    Float64Array.from({ length }, (_, i) => samples[i % count] + MINUTE * Math.floor(i / count)),
    RATE,
    Float32Array.from({ length }, (_, i) => confidence[i % count]),
  );
}

/** Adds four channels with their true beats and a run. Recordings differ by their `number`, which is their first sample. */
export async function addRepeatedMinute(study: Study, name: string, minutes: number, number = 0): Promise<number> {
  const length = minutes * MINUTE;
  const repeated = channels.map((channel) => {
    const minute = channel.read(0, MINUTE).map((value) => Math.round(value * QUANTIZATION.gain) / QUANTIZATION.gain);
    minute[0] = number / QUANTIZATION.gain;
    return { ...channel, ...repeatSignal(minute, minutes), quantization: QUANTIZATION };
  });
  const { recordingId } = await addRecording(
    study,
    { name, rate: RATE, length, channels: repeated, warnings: [] },
    {
      source: { path: 'simulated', format: 'wfdb' },
      references: [{ name: 'fqrs', heart: 'fetal', beats: repeatBeats(fetal, minutes) }],
    },
  );
  const writer = study.signals.startWriting({ ...FLOAT32, rate: RATE, length });
  const piece = Float32Array.from(waveform);
  for (let i = 0; i < minutes; i++) writer.append(piece);
  const review = Array.from({ length: minutes }, (_, i) =>
    found.review.map((stretch) => ({ ...stretch, startS: stretch.startS + 60 * i, endS: stretch.endS + 60 * i })),
  ).flat();
  const beats = { fetal: repeatBeats(found.fetal, minutes), maternal: repeatBeats(found.maternal, minutes) };
  study.runs.add(
    { recordingId, method: plan.method, settings: plan.settings, channels: { abdominal: [1, 2, 3, 4], thoracic: [] } },
    { extraction: { ...found, ...beats, review }, elapsedS: minutes, waveform: writer.finish(), waveformUnit: 'uV' },
  );
  await storeOverviews(study, recordingId);
  return recordingId;
}
