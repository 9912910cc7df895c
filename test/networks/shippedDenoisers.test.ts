import { describe, expect, it } from 'vitest';
import { extractionInput } from '../../src/core/extraction/extractionInput.ts';
import { tracker } from '../../src/core/extraction/tracker/tracker.ts';
import { resolveSettings } from '../../src/core/extraction/resolveSettings.ts';
import { readAll, signalOf } from '../../src/core/recording/recording.ts';
import { seededRandom } from '../../src/core/signal/random.ts';
import { centred, mean, rootMeanSquare } from '../../src/core/signal/statistics.ts';
import { addScaled, dot } from '../../src/core/signal/vectors.ts';
import { bandPass } from '../../src/core/signal/zeroPhase.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { openShippedModel } from '../../src/main/methods/findModel.ts';
import { simulatedSeed } from '../../src/neural/data/excerpts/SimulatedSubjects.ts';
import { loadModel } from '../../src/neural/inference/loadModel.ts';

const RATE = 1000;
const subject = simulate({ seed: 5, preset: 'clean', seconds: 10, rate: RATE, maternalUv: 100, fetalUv: 35 });
const clearest = subject.fetalEcg.channels
  .map((channel, c) => ({ fetal: readAll(channel), abdominal: readAll(subject.recording.channels[c]) }))
  .reduce((best, other) => (rootMeanSquare(other.fetal) > rootMeanSquare(best.fetal) ? other : best));

const snrDb = (output, clean) =>
  20 * Math.log10(rootMeanSquare(centred(clean)) / rootMeanSquare(addScaled(output.slice(), clean, -1)));

function withNoise(clean, band, ratioDb) {
  const random = seededRandom(1);
  const noise = bandPass(
    clean.map(() => random.normal()),
    band,
    RATE,
    4,
  );
  return addScaled(clean.slice(), noise, rootMeanSquare(centred(clean)) / rootMeanSquare(noise) / 10 ** (ratioDb / 20));
}

async function fetalBeatsIn(input, channels) {
  const abdominal = channels.map((samples) => signalOf(samples, input.rate));
  return (await tracker.extract({ ...input, abdominal }, resolveSettings(tracker, {}), {})).fetal.samples;
}

describe.each([
  { id: 'discogan', signal: 'abdominal', band: [0, 50], ratioDb: 9 },
  { id: 'cnn-ensemble', signal: 'fetal', band: [0, Infinity], ratioDb: 5 },
])('the shipped $id', async ({ id, signal, band, ratioDb }) => {
  const { network, run } = await loadModel(await openShippedModel(id), { device: 'cpu', threads: 1 });
  const denoise = (samples, rate = RATE) => network.denoise(samples, rate, run);

  it("beats any low-pass filter by 3 dB in its paper's noise", async () => {
    const [clean, noisy] = [clearest[signal], withNoise(clearest[signal], band, ratioDb)];
    const filtered = [25, 35, 45, 60, 80, 120].map((hz) => snrDb(bandPass(noisy, [0, hz], RATE, 4), clean));
    expect(snrDb(await denoise(noisy), clean)).toBeGreaterThan(Math.max(...filtered) + 3);
  });

  it.each(['fetal', 'abdominal'])('leaves a clean %s ECG as it is', async (kind) => {
    expect(snrDb(await denoise(clearest[kind]), clearest[kind])).toBeGreaterThan(35);
  });

  it('keeps the fetal R peaks of a noisy abdominal channel', async () => {
    const { abdominal, fetal } = clearest;
    const withoutMother = addScaled(addScaled(await denoise(withNoise(abdominal, band, 12)), abdominal, -1), fetal, 1);
    const [had, has] = [fetal, withoutMother].map((samples) => subject.fetal.samples.map((beat) => samples[beat]));
    expect(dot(had, has) / dot(had, had)).toBeGreaterThan(0.85);
  });

  it('leaves no fetal heartbeat to be found between the beats of a mother alone', async () => {
    const seed = simulatedSeed('validation', 0);
    const input = extractionInput(
      simulate({ seed, preset: 'no-fetus', seconds: 30, rate: 500, wanderUv: 0 }).recording,
    );
    const denoised = await Promise.all(input.abdominal.map((channel) => denoise(readAll(channel), 500)));
    expect(await fetalBeatsIn(input, denoised)).toHaveLength(0);
  });

  it('quietens noise, and leaves no heartbeat to be found in it', async () => {
    const { noise } = simulate({ seed: 2, seconds: 20, rate: 500, channels: 2, wanderUv: 0 });
    const input = extractionInput(noise);
    const given = input.abdominal.map((channel) => readAll(channel));
    const denoised = await Promise.all(given.map((samples) => denoise(samples, 500)));
    expect(mean(denoised.map(rootMeanSquare))).toBeLessThan(0.7 * mean(given.map(rootMeanSquare)));
    expect(await fetalBeatsIn(input, denoised)).toHaveLength(0);
  });
});
