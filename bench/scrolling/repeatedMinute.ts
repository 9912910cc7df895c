/** Recordings of any length at little cost: one simulated minute is extracted, then repeated with its results. */
import { type Beats, beatsAt, firstAtOrAfter } from '../../src/core/beats/beats.ts';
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

const fetalEcg = Float64Array.from(waveform);
const quantized = channels.map((channel) =>
  channel.read(0, MINUTE).map((value) => Math.round(value * QUANTIZATION.gain) / QUANTIZATION.gain),
);

function repeatSignal(minute: Float64Array, length: number): Signal {
  return {
    rate: RATE,
    length,
    read(start, end) {
      const samples = new Float64Array(end - start);
      for (let at = start; at < end; at += MINUTE - (at % MINUTE)) {
        samples.set(minute.subarray(at % MINUTE, (at % MINUTE) + end - at), at - start);
      }
      return samples;
    },
  };
}

function repeatBeats({ samples, confidence }: Beats, length: number): Beats {
  const count = samples.length;
  const total = count * Math.floor(length / MINUTE) + firstAtOrAfter(samples, length % MINUTE);
  return beatsAt(
    Float64Array.from({ length: total }, (_, i) => samples[i % count] + MINUTE * Math.floor(i / count)),
    RATE,
    Float32Array.from({ length: total }, (_, i) => confidence[i % count]),
  );
}

/** Adds four channels with their true beats and a run. Recordings differ by their `number`, which is their first sample. */
export async function addRepeatedMinute(study: Study, name: string, seconds: number, number = 0): Promise<void> {
  const length = seconds * RATE;
  quantized[0][0] = number / QUANTIZATION.gain;
  const repeated = channels.map((channel, i) => ({
    ...channel,
    ...repeatSignal(quantized[i], length),
    quantization: QUANTIZATION,
  }));
  const { recordingId } = await addRecording(
    study,
    { name, rate: RATE, length, channels: repeated, warnings: [] },
    {
      source: { path: 'simulated', format: 'wfdb' },
      references: [{ name: 'fqrs', heart: 'fetal', beats: repeatBeats(fetal, length) }],
    },
  );
  const writer = study.signals.startWriting({ ...FLOAT32, rate: RATE, length });
  for (let at = 0; at < length; at += MINUTE) writer.append(fetalEcg.subarray(0, length - at));
  const review = Array.from({ length: Math.floor(seconds / 60) }, (_, i) =>
    found.review.map((stretch) => ({ ...stretch, startS: stretch.startS + 60 * i, endS: stretch.endS + 60 * i })),
  ).flat();
  const beats = { fetal: repeatBeats(found.fetal, length), maternal: repeatBeats(found.maternal, length) };
  study.runs.add(
    { recordingId, method: plan.method, settings: plan.settings, channels: { abdominal: [1, 2, 3, 4], thoracic: [] } },
    { extraction: { ...found, ...beats, review }, elapsedS: 1, waveform: writer.finish(), waveformUnit: 'uV' },
  );
  await storeOverviews(study, recordingId);
}
