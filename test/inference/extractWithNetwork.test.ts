import { describe, expect, test } from 'vitest';
import { findMother } from '../../src/core/extraction/classical/findMother.ts';
import { cleanChannels, WORK_RATE } from '../../src/core/extraction/cleanChannels.ts';
import { extractionInput } from '../../src/core/extraction/extractionInput.ts';
import { withoutMother } from '../../src/core/extraction/tracker/separateHearts.ts';
import { timesOf } from '../../src/core/extraction/tracking/likelyBeats.ts';
import { withThreads } from '../../src/main/threads/runExtraction.ts';
import { extractWithNetwork } from '../../src/neural/inference/extractWithNetwork.ts';
import { changed, f1, simulated } from '../classical/runMethod.ts';

/** A network whose waveforms come from a function, so that a test knows what it draws. */
const standIn = (draw, channelNote?) => ({
  id: 'stand-in',
  kind: 'extractor',
  reconstruct: async ({ abdominal, rate }) => ({ waveforms: draw(cleanChannels(abdominal, rate)), channelNote }),
});
const honest = standIn((channels) => withoutMother(channels, timesOf(findMother(channels))), 'Each channel alone.');
/** Draws a flawless heartbeat at 171 bpm, whatever it is given. */
const dreaming = standIn(([{ samples, missing }]) => [
  {
    missing,
    samples: samples.map((_, i) => 30 * Math.exp(-(((((i / WORK_RATE) % 0.35) - 0.1) / 0.008) ** 2)) + Math.sin(i * i)),
  },
]);
const failing = standIn(() => {
  throw new Error('the network was run');
});

async function extract(network, recording, settings = {}, context = {}) {
  const waveform = [] as number[];
  const onWaveform = (piece) => piece.forEach((value) => waveform.push(value));
  const input = extractionInput(recording);
  return { ...(await extractWithNetwork(network, undefined, input, settings, { onWaveform, ...context })), waveform };
}

test('a long recording gives the same beats and waveform on any threads, and each note on its channels once', async () => {
  const { recording, fetal, maternal } = simulated({ seconds: 72, channels: 2, rate: 250 });
  const alone = await extract(honest, recording);
  expect(f1(fetal, alone.fetal)).toBeGreaterThan(97);
  expect(f1(maternal, alone.maternal)).toBeGreaterThan(97);
  expect(alone.waveform).toHaveLength(recording.length);
  expect(alone.channelNotes).toEqual(['Each channel alone.']);
  expect(await withThreads(1, (threads) => extract(honest, recording, {}, { threads }))).toEqual(alone);
});

test('a sample too large to compute with never reaches the network', async () => {
  const recording = changed(simulated({ seconds: 5 }).recording, (samples) => samples.fill(1e200, 500, 501));
  await expect(extract(failing, recording)).rejects.toThrow('A sample at 1.000 s is 1.0e+200');
});

describe('a heartbeat that a network makes up', () => {
  const { recording: motherAlone } = simulated({ preset: 'no-fetus' });

  test('is not reported where there is no fetus, unless the check is turned off', async () => {
    const { fetal, warnings } = await extract(dreaming, motherAlone);
    expect(fetal.samples).toHaveLength(0);
    expect(warnings.join()).toContain('No fetal heartbeat was found');
    const unchecked = await extract(dreaming, motherAlone, { check: false });
    expect(unchecked.fetal.samples.length).toBeGreaterThan(35);
    expect(Math.max(...unchecked.fetal.confidence)).toBe(0);
  });

  test('is not reported in place of the true one', async () => {
    expect((await extract(dreaming, simulated().recording)).fetal.samples).toHaveLength(0);
  });
});

test("a lone adult's beats are not taken for a fetus's, however well a network draws them", async () => {
  const { recording } = simulated({ preset: 'no-fetus' });
  const { fetal } = await extract(
    standIn((channels) => channels),
    recording,
    { detector: 'pan-tompkins' },
  );
  expect(fetal.samples).toHaveLength(0);
});

test.each([
  ['flat lines', (samples) => samples.fill(3)],
  ['missing samples', (samples) => samples.fill(NaN)],
  ['a second of signal', (samples) => samples.slice(0, 500)],
])('a network is not run on %s', async (_, change) => {
  const recording = changed(simulated({ seconds: 5 }).recording, (samples) => change(samples.slice()));
  const { fetal, waveform } = await extract(failing, recording);
  expect(fetal.samples).toHaveLength(0);
  expect(waveform).toHaveLength(recording.length);
});

test("a network's failure is the extraction's", async () => {
  const { recording } = simulated({ seconds: 72, channels: 1, rate: 200 });
  await expect(withThreads(1, (threads) => extract(failing, recording, {}, { threads }))).rejects.toThrow('was run');
});

test('a denoiser changes the waveform and no beat', async () => {
  const { recording } = simulated({ seconds: 8 });
  const plain = await extract(honest, recording);
  const halved = await extract(honest, recording, {}, { denoise: async (waveform) => waveform.map((v) => v / 2) });
  expect(plain.fetal.samples.length).toBeGreaterThan(10);
  expect(halved).toEqual({ ...plain, waveform: plain.waveform.map((value) => value / 2) });
});
