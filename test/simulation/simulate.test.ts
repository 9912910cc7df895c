import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { medianHeartRateBpm } from '../../src/core/beats/heartRate.ts';
import { InputError } from '../../src/core/InputError.ts';
import { readAll, signalOf } from '../../src/core/recording/recording.ts';
import { correlation, mean, quantile, rootMeanSquare } from '../../src/core/signal/statistics.ts';
import { findGaps } from '../../src/core/signal/gaps.ts';
import { bandPower, welch } from '../../src/core/signal/spectrum.ts';
import { PRESETS } from '../../src/core/simulation/presets.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { SIMULATION_SETTINGS } from '../../src/core/simulation/simulationSettings.ts';

const SEEDS = [1, 2, 3, 4, 5, 6];
const run = (preset, options = {}) => simulate({ seed: 1, rate: 500, preset, ...options });
const samplesOf = (recording, channel = 0) => readAll(recording.channels[channel]);
const intervalsS = ({ samples, rate }) => [...samples.slice(1)].map((sample, i) => (sample - samples[i]) / rate);
const range = (values) => quantile(values, 1) - quantile(values, 0);
const largestDifference = (a, b) =>
  quantile(
    a.map((value, i) => Math.abs(value - b[i])),
    1,
  );

/** Each channel's mean over some beats, 40 ms to either side. */
function meanQrs(recording, beatSamples) {
  const reach = Math.round(0.04 * recording.rate);
  return recording.channels.map((channel) => {
    const pieces = [...beatSamples].map((sample) => channel.read(sample - reach, sample + reach + 1));
    return pieces[0].map((_, i) => mean(pieces.map((piece) => piece[i])));
  });
}
const strongest = (channels) => channels.reduce((a, b) => (range(b) > range(a) ? b : a));
const joined = (channels) => channels.flatMap((samples) => [...samples]);

describe('the truth', () => {
  test.each(PRESETS.map(({ id }) => id))('%s: the parts sum to the recording wherever it is intact', (preset) => {
    const { recording, settings, ...parts } = run(preset, { seconds: 8 });
    const pieces = [parts.maternalEcg, parts.fetalEcg, parts.twinEcg, parts.noise].map((part) => samplesOf(part));
    const errors = samplesOf(recording)
      .map((uv, i) => (Math.abs(uv) === settings.clipUv ? NaN : uv - pieces.reduce((sum, piece) => sum + piece[i], 0)))
      .filter(Number.isFinite);
    expect(errors.length).toBeGreaterThan(1000);
    expect(rootMeanSquare(errors)).toBeLessThan(1e-9);
  });

  test.each([200, 1000, 4000])('at %i Hz, beats lie on the R peak and the QRS has the size asked for', (rate) => {
    for (const seed of SEEDS) {
      const sim = run('clean', { seed, rate, seconds: 20, channels: seed, fetalUv: 30, maternalUv: 200 });
      for (const [ecg, beats, uv] of [
        [sim.fetalEcg, sim.fetal, 30],
        [sim.maternalEcg, sim.maternal, 200],
      ]) {
        const qrs = strongest(meanQrs(ecg, beats.samples));
        const sizes = qrs.map(Math.abs);
        expect(Math.abs(sizes.indexOf(Math.max(...sizes)) / rate - 0.04)).toBeLessThan(0.003);
        expect(range(qrs) / uv).toBeGreaterThan(0.75);
        expect(range(qrs) / uv).toBeLessThan(1.2);
      }
    }
  });

  test('a seed gives the same recording again, and another seed another subject', () => {
    expect(samplesOf(run('noisy', { seconds: 3 }).recording)).toEqual(
      samplesOf(run('noisy', { seconds: 3 }).recording),
    );
    const subjects = SEEDS.map((seed) => run('normal', { seed, seconds: 10 }));
    const [first, ...others] = subjects.map((sim) => joined(meanQrs(sim.fetalEcg, sim.fetal.samples)));
    expect(Math.max(...others.map((other) => correlation(first, other)))).toBeLessThan(0.95);
    expect(range(subjects.map((sim) => medianHeartRateBpm(sim.fetal)))).toBeGreaterThan(10);
  });

  test('a stretch read alone equals the same stretch of the whole', async () => {
    const noiseRecording = run('noisy', { seconds: 2, rate: 360 }).noise;
    const faults = { dryNoiseUv: 5, popsPerMin: 30, electrodeLossesPerMin: 1, lostElectrode: 'hum', channels: 1 };
    const [channel] = run('noisy', { seconds: 12, fetuses: 2, noiseRecording, ...faults }).recording.channels;
    const whole = readAll(channel);
    const property = fc.property(fc.nat(4000), fc.integer({ min: 1, max: 2000 }), (start, length) => {
      expect(largestDifference(channel.read(start, start + length), whole.subarray(start))).toBeLessThan(1e-9);
    });
    await fc.assert(property, { numRuns: 40 });
  });

  test('the end of a recording of 15 billion samples can be read without the rest', () => {
    const { recording, fetalEcg, fetal } = run('normal', { seconds: 110_000, rate: 4000, channels: 34, fetalUv: 30 });
    expect(recording.channels[33].read(recording.length - 4000, recording.length).every(Number.isFinite)).toBe(true);
    expect(range(strongest(meanQrs(fetalEcg, fetal.samples.slice(-3))))).toBeGreaterThan(20);
  });

  test('a chest channel has a larger maternal and a smaller fetal ECG than the abdomen', () => {
    for (const seed of SEEDS) {
      const sim = run('clean', { seed, seconds: 5, thoracicChannels: 1 });
      expect(sim.recording.channels.map(({ role }) => role).slice(3)).toEqual(['abdominal', 'thoracic']);
      expect(range(samplesOf(sim.maternalEcg, 4))).toBeGreaterThan(sim.settings.maternalUv);
      expect(range(samplesOf(sim.fetalEcg, 4))).toBeLessThan(0.25 * sim.settings.fetalUv);
    }
  });
});

describe('rhythm', () => {
  test.each([
    ['heart-block', 65],
    ['tachycardia', 240],
  ])('%s beats at %i bpm', (preset, bpm) => {
    for (const seed of SEEDS) expect(Math.abs(medianHeartRateBpm(run(preset, { seed }).fetal) - bpm)).toBeLessThan(4);
  });

  test('a deceleration reaches 60 bpm and recovers', () => {
    for (const seed of SEEDS) {
      const ratesBpm = intervalsS(run('deceleration', { seed }).fetal).map((s) => 60 / s);
      expect(Math.abs(Math.min(...ratesBpm) - 60)).toBeLessThan(6);
      expect(ratesBpm.at(-1)).toBeGreaterThan(105);
    }
  });

  test('close rates are within 5 bpm', () => {
    for (let seed = 0; seed < 40; seed++) {
      const { fetal, maternal } = run('close-rates', { seed });
      expect(Math.abs(medianHeartRateBpm(fetal) - medianHeartRateBpm(maternal))).toBeLessThan(5);
    }
  });

  test.each([
    ['ventricular', 1.95, 2.05],
    ['atrial', 1.6, 1.9],
  ])('%s ectopic beats come early, with the pause of their kind', (ectopicKind, shortest, longest) => {
    const rr = intervalsS(run('ectopic', { ectopicKind, fetalRateBpm: 120, fetalVariability: 0 }).fetal);
    const spans = rr.flatMap((s, i) => (s < 0.4 ? [(s + rr[i + 1]) / 0.5] : []));
    expect(spans).toHaveLength(8);
    expect(spans.filter((span) => span < shortest || span > longest)).toEqual([]);
  });

  test('2:1 block leaves a P wave where each dropped beat would be', () => {
    const { fetal, fetalEcg } = run('heart-block', { fetalVariability: 0, seconds: 10 });
    const [first, second] = fetal.samples.slice(2);
    const pWaveBefore = (sample) => fetalEcg.channels.map((channel) => channel.read(sample - 65, sample - 35));
    expect(correlation(joined(pWaveBefore(second)), joined(pWaveBefore((first + second) >> 1)))).toBeGreaterThan(0.9);
  });

  test('Wenckebach drops one beat in four, and complete block ignores the atria', () => {
    const steady = { fetalRateBpm: 140, fetalVariability: 0 };
    expect(Math.abs(run('normal', { ...steady, heartBlock: 'wenckebach' }).fetal.samples.length - 105)).toBeLessThan(2);
    expect(medianHeartRateBpm(run('normal', { ...steady, heartBlock: 'complete' }).fetal)).toBeLessThan(60);
  });

  test('twins beat at rates of their own', () => {
    const { fetal, twin } = run('twins', { fetalRateBpm: 125, twinRateBpm: 150, fetalVariability: 0 });
    expect([fetal, twin].map((beats) => medianHeartRateBpm(beats))).toEqual([
      expect.closeTo(125, 0),
      expect.closeTo(150, 0),
    ]);
  });

  test('without a fetus, or once it stops, there is neither beat nor signal', () => {
    const [none, stops] = [run('no-fetus'), run('fetus-stops')];
    expect(none.fetal.samples).toHaveLength(0);
    expect(range(samplesOf(none.fetalEcg))).toBe(0);
    expect(stops.fetal.samples.at(-1) / 500).toBeCloseTo(29.7, 0);
    expect(range(samplesOf(stops.fetalEcg).subarray(31 * 500))).toBe(0);
  });
});

describe('episodes and noise', () => {
  test('a movement changes the fetal beat for good, and nothing else does', () => {
    const likeness = (preset, seed) => {
      const { fetal, fetalEcg } = run(preset, { seed });
      const [early, late] = [fetal.samples.slice(0, 4), fetal.samples.slice(-4)];
      return correlation(joined(meanQrs(fetalEcg, early)), joined(meanQrs(fetalEcg, late)));
    };
    expect(Math.min(...SEEDS.map((seed) => likeness('normal', seed)))).toBeGreaterThan(0.9);
    expect(mean(SEEDS.map((seed) => likeness('movement', seed)))).toBeLessThan(0.8);
  });

  test('a contraction brings muscle noise and a deceleration', () => {
    const { noise, fetal, episodes, settings } = run('contractions', { seconds: 180 });
    const middle = Math.round(250 * (episodes[0].startS + episodes[0].endS));
    const muscle = (start) => bandPower(welch(noise.channels[0].read(start, start + 4000), 500), [20, 45]);
    expect(muscle(middle - 2000)).toBeGreaterThan(5 * muscle(0));
    expect(60 / Math.max(...intervalsS(fetal))).toBeLessThan(settings.fetalRateBpm - 25);
  });

  test.each(['noiseUv', 'muscleUv', 'wanderUv', 'dryNoiseUv'])('%s is the RMS of a typical channel', (name) => {
    const { noise } = run('clean', { [name]: 10, channels: 12, seconds: 120, rate: 200 });
    const typicalUv = Math.exp(mean(noise.channels.map((channel) => Math.log(rootMeanSquare(readAll(channel))))));
    expect(Math.abs(typicalUv - 10)).toBeLessThan(3);
  });

  test('hum lies at the mains frequency', () => {
    const spectrum = welch(samplesOf(run('clean', { mainsUv: 10, mainsHz: 60 }).noise), 500);
    expect(bandPower(spectrum, [58, 62]) / bandPower(spectrum, [0, 250])).toBeGreaterThan(0.9);
  });

  test("dry-electrode noise has the paper's bands, in the ratio of its weights", () => {
    const spectrum = welch(samplesOf(run('clean', { dryNoiseUv: 10 }).noise), 500, 2048);
    const mixtureDensity = bandPower(spectrum, [100, 200]) / 100;
    expect(Math.sqrt((250 * mixtureDensity) / bandPower(spectrum, [0, 13]))).toBeCloseTo(0.15 / 2, 2);
    expect(bandPower(spectrum, [20, 50]) / 30).toBeGreaterThan(4 * mixtureDensity);
    expect(bandPower(spectrum, [1, 2]) / bandPower(spectrum, [4, 8])).toBeCloseTo(1, 0);
  });

  test('a lost electrode leaves a gap in its channel alone', () => {
    const { recording, episodes } = run('electrode-loss');
    const [{ channel, startS, endS }] = episodes;
    expect(recording.channels.map((signal) => findGaps(readAll(signal)))).toEqual(
      [1, 2, 3, 4].map((n) => (n === channel ? [[Math.round(500 * startS), Math.round(500 * endS)]] : [])),
    );
  });

  test("clipping cuts the mother's peaks, and can leave them missing", () => {
    const [held, missing] = ['held', 'missing'].map((clippedSamples) => run('clipping', { clippedSamples }));
    const peakUv = Math.max(...held.recording.channels.map((channel) => quantile(readAll(channel).map(Math.abs), 1)));
    expect(peakUv).toBe(held.settings.clipUv);
    const gaps = missing.recording.channels.flatMap((channel) => findGaps(readAll(channel)));
    expect(gaps.length).toBeGreaterThan(0.8 * missing.maternal.samples.length);
  });

  test('a short noise file at another rate fills the recording, at its own pitch and the level asked for', () => {
    const tone = Float64Array.from({ length: 1080 }, (_, i) => 7 + Math.sin((2 * Math.PI * 20 * i) / 360));
    const noiseRecording = { name: 'tone', channels: [signalOf(tone, 360)] };
    const noise = samplesOf(run('clean', { noiseRecording, recordedNoiseUv: 30 }).noise, 3);
    expect(rootMeanSquare(noise)).toBeCloseTo(30, 0);
    expect(bandPower(welch(noise, 500), [16, 24]) / 900).toBeGreaterThan(0.95);
  });

  test('the demo lasts 20 minutes, with each kind of hard stretch and mostly none', () => {
    const { recording, episodes } = simulate({ seed: 1, preset: 'demo' });
    expect([recording.length, recording.rate, recording.channels.length]).toEqual([1_200_000, 1000, 4]);
    const hard = episodes.filter(({ kind }) => kind !== 'acceleration');
    expect(new Set(hard.map(({ kind }) => kind))).toEqual(
      new Set(['movement', 'contraction', 'motion', 'electrode-loss']),
    );
    expect(hard.reduce((sum, { startS, endS }) => sum + endS - startS, 0)).toBeLessThan(180);
  });
});

describe('limits', () => {
  test.each([
    [{ channels: 35 }, /channels.*1 to 34/],
    [{ rate: 199 }, /rate.*200 to 4000/],
    [{ seconds: NaN }, /seconds/],
    [{ seed: 1.5 }, /seed/],
    [{ preset: 'triplets' }, /no preset "triplets".*twins/],
    [{ settings: { fetalUV: '3' } }, /no setting "fetalUV"/],
    [{ poorChannels: 5 }, /channels is only 4/],
    [{ noiseRecording: { name: 'flat', channels: [signalOf(new Float64Array(999), 360)] } }, /flat cannot serve/],
  ])('bad options are refused by name (%#)', (options, message) => {
    expect(() => run('normal', options)).toThrow(InputError);
    expect(() => run('normal', options)).toThrow(message);
  });

  test('any settings within the limits give finite samples, and rising beats inside the recording', async () => {
    const anyValue = ({ choices, whole, min, max }) => {
      if (choices) return fc.constantFrom(...choices);
      return whole
        ? fc.integer({ min, max })
        : fc.oneof(fc.constantFrom(min, max), fc.double({ min, max, noNaN: true }));
    };
    const anySettings = fc.record({
      ...Object.fromEntries(Object.entries(SIMULATION_SETTINGS).map(([name, spec]) => [name, anyValue(spec)])),
      seconds: fc.integer({ min: 1, max: 30 }),
      channels: fc.integer({ min: 1, max: 5 }),
      poorChannels: fc.nat(1),
      lostElectrode: fc.constantFrom('flat', 'hum'),
      clippedSamples: fc.constant('held'),
    });
    const property = fc.property(fc.nat(), anySettings, (seed, settings) => {
      const { recording, fetal, twin, maternal } = simulate({ seed, settings });
      expect(recording.channels[0].read(0, 200).every(Number.isFinite)).toBe(true);
      for (const beats of [fetal, twin, maternal]) {
        expect(intervalsS(beats).filter((s) => !(s > 0.05))).toEqual([]);
        expect(beats.samples.every((sample) => sample >= 0 && sample < recording.length)).toBe(true);
      }
    });
    await fc.assert(property, { numRuns: 100 });
  });
});
