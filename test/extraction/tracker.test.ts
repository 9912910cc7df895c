import { describe, expect, test } from 'vitest';
import { beatsAt } from '../../src/core/beats/beats.ts';
import { extractionInput } from '../../src/core/extraction/extractionInput.ts';
import { readAll, signalOf } from '../../src/core/recording/recording.ts';
import { matchBeats } from '../../src/core/scoring/matchBeats.ts';
import { scoreBeats } from '../../src/core/scoring/scoreBeats.ts';
import { seededRandom } from '../../src/core/signal/random.ts';
import { correlation, median } from '../../src/core/signal/statistics.ts';
import { bandPass } from '../../src/core/signal/zeroPhase.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { openRecording } from '../../src/main/files/openRecording.ts';
import { readBeatFile } from '../../src/main/files/readBeatFile.ts';
import { planMethod } from '../../src/main/methods/planMethod.ts';
import { runMethod } from '../../src/main/methods/runMethod.ts';
import { hasSharedData, sharedData } from '../support/sharedData.ts';

async function extract(recording, threadCount = 1) {
  const waveform = [];
  const onWaveform = (piece) => piece.forEach((value) => waveform.push(value));
  const result = await runMethod(await planMethod({ method: 'tracker' }), extractionInput(recording), {
    threadCount,
    onWaveform,
  });
  return { ...result, waveform: Float64Array.from(waveform) };
}

/** The recording after `change(samples, index)` has had its way with each channel. */
function altered(recording, change) {
  const channels = recording.channels.map((channel, index) => {
    const samples = readAll(channel);
    return { ...channel, ...signalOf(change(samples, index) ?? samples, channel.rate) };
  });
  return { ...recording, channels };
}

const f1 = (truth, found) => scoreBeats(truth, found).f1;
const between = (beats, fromS, toS) =>
  beats.samples.filter((sample) => sample > fromS * beats.rate && sample < toS * beats.rate);

test.each([
  ['a fetus at twice her rate', { seed: 4, seconds: 20 }],
  ['a fetus that drifts slowly past her QRS', { seed: 512, preset: 'close-rates', rate: 1000 }],
  ['a slow fetus whose QRS is as wide as hers', { seed: 512, preset: 'heart-block', rate: 1000 }],
])('does not take %s for the mother', async (_, options) => {
  const truth = simulate({ rate: 500, ...options });
  expect(f1(truth.fetal, (await extract(truth.recording)).fetal)).toBeGreaterThan(95);
});

describe('finds both hearts', () => {
  test.each([
    { channels: 1, rate: 200 },
    { channels: 4, rate: 1000 },
    { channels: 3, rate: 4000 },
    { channels: 34, rate: 250 },
  ])('on $channels channels at $rate Hz', async (options) => {
    const truth = simulate({ seed: 11, seconds: 30, ...options });
    const found = await extract(truth.recording);
    expect(f1(truth.fetal, found.fetal)).toBeGreaterThan(98);
    expect(f1(truth.maternal, found.maternal)).toBeGreaterThan(98);
    expect(found.waveform.length).toBe(truth.recording.length);
    expect(found.warnings).toEqual([]);
  });

  test.each([
    'ectopic',
    'heart-block',
    'tachycardia',
    'deceleration',
    'close-rates',
    'movement',
    'clipping',
    'electrode-loss',
  ])('in the preset %s', async (preset) => {
    const truth = simulate({ seed: 12, preset });
    const found = await extract(truth.recording);
    expect(f1(truth.fetal, found.fetal)).toBeGreaterThan(97);
    expect(f1(truth.maternal, found.maternal)).toBeGreaterThan(97);
  });

  test.each([
    ['the larger', { seed: 4, maternalUv: 45, fetalUv: 70 }],
    ['as tall and as wide as hers', { seed: 9, rate: 500, fetalUv: 60 }],
  ])('the right way round when the fetal QRS is %s', async (_, options) => {
    const truth = simulate(options);
    const found = await extract(truth.recording);
    expect(f1(truth.fetal, found.fetal)).toBeGreaterThan(95);
    expect(f1(truth.maternal, found.maternal)).toBeGreaterThan(95);
  });

  test('beside a flat channel, a missing one and a copy of another', async () => {
    const truth = simulate({ seed: 13, seconds: 30, channels: 5 });
    const first = readAll(truth.recording.channels[0]);
    const spoilt = altered(
      truth.recording,
      (samples, index) => [samples, samples, first, samples.map(() => 3), samples.map(() => NaN)][index],
    );
    expect(f1(truth.fetal, (await extract(spoilt)).fetal)).toBeGreaterThan(98);
  });

  test('when the tips of the maternal QRS are missing', async () => {
    const truth = simulate({ seed: 14, seconds: 40, preset: 'weak-fetus' });
    const clipped = altered(truth.recording, (samples) => {
      for (const beat of truth.maternal.samples) samples.fill(NaN, Math.max(0, beat - 8), beat + 8);
    });
    expect(f1(truth.fetal, (await extract(clipped)).fetal)).toBeGreaterThan(97);
  });

  test('after the fetus turns, so that its beat is inverted', async () => {
    const truth = simulate({ seed: 15 });
    const turned = altered(truth.recording, (samples, index) => {
      readAll(truth.fetalEcg.channels[index]).forEach((value, i) => (samples[i] -= i > 40_000 ? 2 * value : 0));
    });
    expect(f1(truth.fetal, (await extract(turned)).fetal)).toBeGreaterThan(97);
  });
});

describe('reports no fetal beat', () => {
  const random = seededRandom(5);
  const { recording: mother } = simulate({ seed: 16, preset: 'no-fetus' });
  test.each([
    ['a mother alone', mother],
    ['white noise', altered(mother, (samples) => samples.map(() => random.normal()))],
    ['flat lines', altered(mother, (samples) => samples.fill(0))],
    ['a steady tone', altered(mother, (samples) => samples.map((_, i) => 3 * Math.sin(0.23 * i) + random.normal()))],
    ['a single second', simulate({ seed: 16, seconds: 1 }).recording],
  ])('in %s, and says so', async (_, recording) => {
    const { fetal, warnings, waveform } = await extract(recording);
    expect(fetal.samples).toHaveLength(0);
    expect(warnings[0]).toMatch(/^No fetal heartbeat was found/);
    expect(waveform.length).toBe(recording.length);
  });

  test('after the fetal signal stops', async () => {
    const truth = simulate({ seed: 17, preset: 'fetus-stops' });
    const { fetal } = await extract(truth.recording);
    expect(f1(truth.fetal, fetal)).toBeGreaterThan(98);
    expect(between(fetal, 32, 60)).toHaveLength(0);
  });

  test('where nothing was recorded, and leaves the waveform missing there', async () => {
    const truth = simulate({ seed: 18, seconds: 30 });
    const { fetal, waveform } = await extract(altered(truth.recording, (samples) => samples.fill(NaN, 14_000, 20_000)));
    expect(between(fetal, 14, 20)).toHaveLength(0);
    expect(between(fetal, 20.2, 30).length).toBe(between(truth.fetal, 20.2, 30).length);
    expect(waveform.subarray(14_000, 20_000).every(Number.isNaN)).toBe(true);
  });

  test.each([
    { heartBlock: 'wenckebach', seed: 3 },
    { heartBlock: 'wenckebach', seed: 4 },
    { heartBlock: '2:1', seed: 1 },
  ])('on the P waves of a clean $heartBlock block, subject $seed', async (options) => {
    const truth = simulate({ preset: 'clean', ...options });
    expect(f1(truth.fetal, (await extract(truth.recording)).fetal)).toBeGreaterThan(97);
  });

  test('in a real pause', async () => {
    const truth = simulate({ seed: 19, seconds: 30, preset: 'clean' });
    const clearOfMother = (beat) =>
      beat > 10_000 && truth.maternal.samples.every((other) => Math.abs(other - beat) > 200);
    const dropped = truth.fetal.samples.find(clearOfMother);
    const paused = altered(truth.recording, (samples, index) => {
      truth.fetalEcg.channels[index]
        .read(dropped - 60, dropped + 60)
        .forEach((value, i) => (samples[dropped - 60 + i] -= value));
    });
    const kept = beatsAt(
      truth.fetal.samples.filter((beat) => beat !== dropped),
      1000,
    );
    expect(scoreBeats(kept, (await extract(paused)).fetal).fp).toBe(0);
  });
});

test('a recording of several blocks has no seam, and comes out the same on any number of threads', async () => {
  const truth = simulate({ seed: 20, seconds: 200, rate: 500 });
  const found = await extract(truth.recording);
  const { pairs, missed, extra } = matchBeats(truth.fetal, found.fetal);
  expect(missed.length + extra.length).toBeLessThanOrEqual(1);
  const offsets = pairs.map(([t, f]) => found.fetal.samples[f] - truth.fetal.samples[t]);
  const usual = median(offsets);
  expect(offsets.filter((offset) => Math.abs(offset - usual) > 2).length).toBeLessThan(0.02 * offsets.length);

  const qrsBand = (samples) => bandPass(samples, [10, 80], 500);
  const likeness = truth.fetalEcg.channels.map((channel) =>
    Math.abs(correlation(qrsBand(readAll(channel)), qrsBand(found.waveform))),
  );
  expect(Math.max(...likeness)).toBeGreaterThan(0.8);
  expect(await extract(truth.recording, 3)).toEqual(found);
});

test('confidence falls in a burst of noise', async () => {
  const random = seededRandom(6);
  const { recording } = simulate({ seed: 21, seconds: 30 });
  const noisy = altered(recording, (samples) =>
    samples.map((value, i) => (i > 12_000 && i < 18_000 ? value + random.normal(0, 400) : value)),
  );
  const { fetal } = await extract(noisy);
  const confidences = (fromS, toS) =>
    [...fetal.confidence].filter((_, i) => between(fetal, fromS, toS).includes(fetal.samples[i]));
  expect(Math.min(...confidences(1, 11))).toBeGreaterThan(0.95);
  expect(Math.min(...confidences(12, 18))).toBeLessThan(0.9);
});

test('a scalp channel is never read, even on request', async () => {
  const { recording } = simulate({ seed: 22, seconds: 10 });
  const scalp = { ...recording.channels[0], label: 'Direct_1', role: 'scalp', read: () => expect.unreachable() };
  const withScalp = { ...recording, channels: [scalp, ...recording.channels] };
  expect(await extract(withScalp)).toEqual(await extract(recording));
  expect(() => extractionInput(withScalp, [1, 2])).toThrow(/Channel 1 of sim \(Direct_1\) is a scalp channel/);
});

test.skipIf(!hasSharedData).each(['a01', 'a07', 'a29'])('finds the reference beats of %s', async (name) => {
  const recording = await openRecording(sharedData(`cinc2013/${name}.hea`));
  const { beats } = await readBeatFile(sharedData(`cinc2013/${name}.fqrs`));
  expect(f1(beats, (await extract(recording)).fetal)).toBeGreaterThan(95);
  recording.close();
});

test('a fetal beat on a maternal QRS keeps most of its height in the waveform', async () => {
  const truth = simulate({ seed: 20, rate: 500 });
  const { fetal, waveform } = await extract(truth.recording);
  const onMother = (beat) => truth.maternal.samples.some((other) => Math.abs(other - beat) <= 10);
  const height = (beats) => median(beats.map((beat) => waveform[beat]));
  const ratio = height(fetal.samples.filter(onMother)) / height(fetal.samples.filter((beat) => !onMother(beat)));
  expect(ratio).toBeGreaterThan(0.7);
  expect(ratio).toBeLessThan(1.3);
});
