import { describe, expect, it } from 'vitest';
import { beatsAt } from '../../src/core/beats/beats.ts';
import { averageBeat } from '../../src/core/rhythm/shape/averageBeat.ts';
import { combineCalipers, measureBeat } from '../../src/core/rhythm/shape/calipers.ts';
import { proposeCalipers } from '../../src/core/rhythm/shape/proposeCalipers.ts';
import { correlation } from '../../src/core/signal/statistics.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { unusable } from './trains.ts';

const simulated = (options) => simulate({ seconds: 150, rate: 500, accelerationsPerMin: 0, ...options });
const setsOf = ({ fetal, maternal }) => ({ fetal, maternal, segments: [] });
const measured = (beat) => measureBeat(beat, proposeCalipers(beat));

/** The plain mean of the simulator's own fetal signal, unfiltered, over the same window. */
function cleanAverage({ fetalEcg, fetal }, beat) {
  const clean = fetalEcg.channels[beat.channel - 1].read(0, fetalEcg.length);
  const marks = fetal.samples.subarray(2, -2);
  const samples = beat.samples.map((_, i) => marks.reduce((sum, mark) => sum + clean[mark + beat.startMs / 2 + i], 0));
  return {
    ...beat,
    samples: samples.map((sum) => (beat.inverted ? -sum : sum) / marks.length),
    noises: [samples.map(() => 0)],
  };
}

/** Triangles: P from -130 to -70 ms, QRS from -24 to 24 ms and 20 tall, T from 100 to 220 ms and 3 tall. */
function drawnBeat(tHeight = 3, noiseHeight = 0) {
  const triangle = (ms, middle, reach) => Math.max(0, 1 - Math.abs(ms - middle) / reach);
  const timesMs = Float64Array.from({ length: 251 }, (_, i) => 2 * i - 180);
  const samples = timesMs.map(
    (ms) => 7 + 2 * triangle(ms, -100, 30) + 20 * triangle(ms, 0, 24) + tHeight * triangle(ms, 160, 60),
  );
  return { rate: 500, startMs: -180, samples, noises: [timesMs.map((ms) => noiseHeight * Math.sin(ms / 40))] };
}

describe('the average beat', () => {
  it.each([
    ['her beats given', { seed: 1 }, {}],
    ['her beats not given', { seed: 2 }, { maternal: null }],
    ['a mother ten times as large', { seed: 1, maternalUv: 300, fetalUv: 30 }, {}],
    ['mains hum', { seed: 10, fetalUv: 30, mainsUv: 10 }, {}],
  ])("has the clean fetal signal's shape and T wave, with %s", async (_, options, sets) => {
    const sim = simulated(options);
    const beat = await averageBeat(sim.recording, { ...setsOf(sim), ...sets });
    const truth = cleanAverage(sim, beat);
    const [found, expected] = [beat, truth].map(measured);
    expect(correlation(beat.samples, truth.samples)).toBeGreaterThan(0.995);
    expect(expected.tOverQrs).toBeGreaterThan(0.04);
    expect(Math.abs(found.tOverQrs - expected.tOverQrs)).toBeLessThan(0.012);
    expect(Math.abs(found.qtMs - expected.qtMs)).toBeLessThan(15);
    expect(Math.abs(found.qrsMs - expected.qrsMs)).toBeLessThan(8);
  });

  it('does not take the fetus for the mother in a signal without her', async () => {
    const sim = simulated({ seed: 1, seconds: 40 });
    const beat = await averageBeat(sim.fetalEcg, { ...setsOf(sim), maternal: null });
    expect(measured(beat).tOverQrs).toBeCloseTo(measured(cleanAverage(sim, beat)).tOverQrs, 2);
  });

  it('measures nothing where the marks lie on no beats', async () => {
    const [sim, other] = [simulated({ seed: 3, preset: 'no-fetus' }), simulated({ seed: 4 })];
    const beat = await averageBeat(sim.recording, { ...setsOf(sim), fetal: other.fetal });
    expect('lack' in beat ? {} : proposeCalipers(beat)).toEqual({});
  });

  it('leaves out unusable segments, and says so when too few beats are left', async () => {
    const sim = simulated({ seed: 1, seconds: 40 });
    const half = await averageBeat(sim.recording, { ...setsOf(sim), segments: [unusable(0, 10_000)] }, { channel: 2 });
    expect(half.channel).toBe(2);
    expect(Math.abs(half.beatCount - sim.fetal.samples.length / 2)).toBeLessThan(6);
    for (const sets of [{ segments: [unusable(0, 18_000)] }, { fetal: beatsAt([], 500) }]) {
      expect(await averageBeat(sim.recording, { ...setsOf(sim), ...sets })).toEqual({
        lack: expect.stringMatching(/needs 20/),
      });
    }
  });

  it('reads under half an hour of a 12-hour recording, in short pieces with a pause after each', async () => {
    const sim = simulated({ seed: 1, seconds: 43_200, rate: 250, channels: 1, preset: 'clean' });
    const [channel] = sim.recording.channels;
    const readsS = [0];
    const read = (start, end) => ((readsS[readsS.length - 1] += (end - start) / 250), channel.read(start, end));
    const recording = { ...sim.recording, channels: [{ ...channel, read }] };
    const beat = await averageBeat(recording, setsOf(sim), { pause: async () => readsS.push(0) });
    expect(beat.beatCount).toBeGreaterThan(1000);
    expect(Math.max(...readsS)).toBeLessThan(40);
    expect(readsS.reduce((sum, each) => sum + each)).toBeLessThan(1800);
  });
});

describe('calipers', () => {
  it.each([3, -3])('are proposed at the corners of drawn waves, with a T wave of %i', (tHeight) => {
    const beat = drawnBeat(tHeight);
    const calipers = proposeCalipers(beat);
    for (const [name, ms] of Object.entries({ pOnset: -130, qrsOnset: -24, qrsEnd: 24, tPeak: 160, tEnd: 220 })) {
      expect(Math.abs(calipers[name] - ms), name).toBeLessThanOrEqual(2);
    }
    expect(Math.abs(measureBeat(beat, calipers).tOverQrs - tHeight / 20)).toBeLessThan(0.01);
  });

  it('start a P wave of two phases at the first, though the second is taller', () => {
    const beat = drawnBeat();
    for (let ms = -160; ms < -120; ms += 2) beat.samples[(ms + 180) / 2] -= 1.6 * (1 - Math.abs(ms + 140) / 20);
    expect(Math.abs(proposeCalipers(beat).pOnset + 160)).toBeLessThanOrEqual(3);
  });

  it('are not proposed for a wave within the noise', () => {
    expect(measured(drawnBeat(3, 1.5))).toMatchObject({
      prMs: null,
      qtMs: null,
      tOverQrs: null,
      qrsMs: expect.any(Number),
    });
  });

  it('stay where a person put them, and a proposal that would cross one is dropped', () => {
    const proposed = { qrsOnset: -24, qrsEnd: 24, tPeak: 160, tEnd: 220 };
    const calipers = combineCalipers(drawnBeat(), proposed, { pOnset: -120, tEnd: 150 });
    expect(calipers).toEqual({ pOnset: -120, qrsOnset: -24, qrsEnd: 24, tEnd: 150 });
    expect(measureBeat(drawnBeat(), calipers)).toEqual({ prMs: 96, qrsMs: 48, qtMs: 174, tOverQrs: null });
  });
});
