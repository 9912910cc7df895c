import { beforeAll, describe, expect, test } from 'vitest';
import { beatsAt } from '../../src/core/beats/beats.ts';
import { panTompkins } from '../../src/core/extraction/detectors/panTompkins.ts';
import { extractionInput } from '../../src/core/extraction/extractionInput.ts';
import { readAll } from '../../src/core/recording/recording.ts';
import { scoreBeats } from '../../src/core/scoring/scoreBeats.ts';
import { correlation, median, rootMeanSquare } from '../../src/core/signal/statistics.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { openShippedModel } from '../../src/main/methods/findModel.ts';
import { extractWithNetwork } from '../../src/neural/inference/extractWithNetwork.ts';
import { loadModel } from '../../src/neural/inference/loadModel.ts';
import { blendBySureness } from '../../src/neural/networks/cycleGan/blendBySureness.ts';
import { expectSameForward } from '../support/tensors.ts';

const subject = (options) => simulate({ seed: 11, seconds: 12, rate: 500, thoracicChannels: 0, ...options });
const channelsOf = (recording) => recording.channels.map((channel) => readAll(channel));
const f1Of = (truth, { samples }) => {
  const found = panTompkins(samples).map((timeS) => Math.round(timeS * 500));
  return scoreBeats(truth, beatsAt(found, 500)).f1;
};

test('of two waveforms, the one that is stronger at the time counts most', () => {
  const [early, late] = [new Float64Array(9000).fill(2, 0, 3000), new Float64Array(9000).fill(-1, 0, 6000)];
  const blend = blendBySureness([early, late]);
  expect(blend[1000]).toBeCloseTo((256 * 2 - 1) / 257, 4);
  expect(blend[5000]).toBeCloseTo(-1, 4);
  expect(blend[8000]).toBe(0);
});

describe.each(['cbls-cyclegan', 'cyclegan-1d'])('the shipped %s', (id) => {
  let model, network, run;
  const draw = (abdominal, rate = 500) => network.reconstruct({ abdominal, rate }, run);
  beforeAll(async () => {
    model = await openShippedModel(id);
    ({ network, run } = await loadModel(model, { device: 'cpu', threads: 1 }));
  });

  test('computes what TensorFlow.js does with its weights', async () => {
    await expectSameForward(await network.loadRecipe(model.card.options), model.readWeights(), model.readOnnx());
  });

  test('draws upright beats that a threshold detector finds', async () => {
    const { recording, fetal } = subject();
    const { waveforms, channelNote } = await draw(channelsOf(recording));
    expect(channelNote).toBeUndefined();
    expect(f1Of(fetal, waveforms[0])).toBeGreaterThan(95);
    const peaks = Array.from(fetal.samples, (beat) => Math.max(...waveforms[0].samples.slice(beat - 5, beat + 5)));
    expect(median(peaks)).toBeGreaterThan(3);
  });

  test("does not depend on the channels' order, signs or unit", async () => {
    const channels = channelsOf(subject().recording);
    const drawnFrom = async (changed) => (await draw(changed)).waveforms[0].samples;
    const usual = await drawnFrom(channels);
    const reordered = channels.toReversed().map((channel) => channel.map((value) => value * 1e-6));
    const flipped = channels.map((channel, c) => channel.map((value) => (c % 2 ? -value : value)));
    expect(correlation(usual, await drawnFrom(reordered))).toBeGreaterThan(0.9999);
    expect(correlation(usual, await drawnFrom(flipped))).toBeGreaterThan(0.9999);
  });

  test.each([
    [1, 1, /repeated/],
    [3, 1, /repeated/],
    [6, 2, /each group of 4/],
  ])('takes %i channels at 250 Hz, and says how', async (channels, groups, note) => {
    const { recording, fetal } = subject({ channels, rate: 250, fetalUv: 30 });
    const { waveforms, channelNote } = await draw(channelsOf(recording), 250);
    expect(channelNote).toMatch(note);
    expect(waveforms.map(({ samples }) => samples.length)).toEqual(new Array(groups).fill(6000));
    for (const waveform of waveforms) expect(f1Of(fetal, waveform)).toBeGreaterThan(85);
  });

  test('works round dead and copied channels, and marks only what all of them lack', async () => {
    const { recording, fetal } = subject({ fetalUv: 30 });
    const [first, second, third] = channelsOf(recording).map((channel) => channel.fill(NaN, 3000, 3050));
    const { waveforms } = await draw([first.fill(NaN, 1000, 1020), second, second, third.fill(7)]);
    expect(waveforms[0].samples.every(Number.isFinite)).toBe(true);
    expect([1010, 3020].map((sample) => waveforms[0].missing[sample])).toEqual([0, 1]);
    expect(f1Of(fetal, waveforms[0])).toBeGreaterThan(85);
  });

  test('draws little, and gives no beats, for a mother alone', async () => {
    const [alone, pregnant] = [subject({ preset: 'no-fetus' }), subject()];
    const sizeOf = async ({ recording }) => rootMeanSquare((await draw(channelsOf(recording))).waveforms[0].samples);
    expect(await sizeOf(alone)).toBeLessThan(0.5 * (await sizeOf(pregnant)));
    const { fetal } = await extractWithNetwork(network, run, extractionInput(alone.recording));
    expect(fetal.samples).toHaveLength(0);
  });
});
